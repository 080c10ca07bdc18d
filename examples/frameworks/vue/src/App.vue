<script setup lang="ts">
import { useLiveQuery } from 'rowlens/vue';
import { ref } from 'vue';
import { client } from './client.js';
import { PersonEntity } from './generated/index.js';
import PersonRow from './PersonRow.vue';

const P = PersonEntity.Attribute;
const search = ref('');
const query = () => client.select(PersonEntity).where(P.name.contains(search.value));
const { rows, error } = useLiveQuery(query, { keepPrevious: true });

const blank = () => Object.assign(new PersonEntity(), { name: '' });
const draft = ref(blank());

async function add() {
  const person = draft.value;
  draft.value = blank();
  await client.save(person);
}
</script>

<template>
  <input v-model="search" placeholder="Search" />
  <p v-if="error">{{ error.code }}: {{ error.message }}</p>
  <PersonRow v-for="person in rows" :key="person.id" :person />
  <form @submit.prevent="add">
    <input v-model="draft.name" placeholder="New person" />
    <button :disabled="!draft.name">Add {{ draft.name }}</button>
  </form>
</template>
