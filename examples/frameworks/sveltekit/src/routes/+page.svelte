<script lang="ts">
  let { data } = $props();
</script>

{#each data.people as person (person.id)}
  <input bind:value={person.name} aria-label="Name" />
  <p>{person.name} has a loan until {person.loans[0].due.getUTCFullYear()}</p>
{/each}
<a href="/live">Live</a>
