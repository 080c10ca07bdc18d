<script setup lang="ts">
import { ref, watch } from 'vue';
import { client } from './client.js';
import { PersonEntity } from './generated/index.js';

const { person } = defineProps<{ person: PersonEntity }>();
const P = PersonEntity.Attribute;
const update = client.update(PersonEntity).where(P.id.eq(person.id));

// The field owns its text. The live row is some keystrokes behind it.
const name = ref(person.name);
watch(name, () => update.set({ name: name.value }).run());
</script>

<template>
  <p>
    <input v-model="name" aria-label="Name" />
    <button @click="update.set({ visits: P.visits.plus(1) }).run()">Visit</button>
    <output>{{ person.name }} has {{ person.visits }} visits</output>
  </p>
</template>
