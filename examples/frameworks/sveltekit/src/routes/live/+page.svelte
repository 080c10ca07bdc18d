<script lang="ts">
  import type { Database } from 'rowlens';
  import { liveQuery } from 'rowlens/svelte';
  import { onMount } from 'svelte';
  import { openDatabase } from '../../database.js';
  import { PersonEntity } from '../../generated/index.js';

  const P = PersonEntity.Attribute;
  let db = $state<Database>();
  onMount(async () => (db = await openDatabase()));

  let search = $state('');
  const people = liveQuery(() => db?.select(PersonEntity).where(P.name.contains(search)));

  const blank = () => Object.assign(new PersonEntity(), { name: '' });
  let draft = $state(blank());

  function add() {
    db?.save(draft);
    draft = blank();
  }
</script>

{#if people.loading}
  <p>Opening…</p>
{:else}
  <input bind:value={search} placeholder="Search" />
  <input bind:value={draft.name} placeholder="New person" />
  <button onclick={add}>Add {draft.name}</button>
  {#each people.rows as person (person.id)}
    <p>{person.id}. {person.name}</p>
  {/each}
{/if}
<a href="/">Loans</a>
