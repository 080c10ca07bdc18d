import type { Client } from 'rowlens/provider';
import { ContactEntity } from './generated/index.js';

const C = ContactEntity.Attribute;
const FIELDS = ['name', 'email', 'city'] as const;

const dialog = document.querySelector('dialog')!;
const find = <Found extends HTMLElement>(selector: string) => dialog.querySelector<Found>(selector)!;
const inputOf = (field: string) => find<HTMLInputElement>(`[name=${field}]`);
const form = find<HTMLFormElement>('form');
const problem = find('.error');
let stopCounting: (() => void) | undefined;

find('#cancel').onclick = () => dialog.close();
// This event comes late, by when the dialog may have opened for another contact.
dialog.onclose = () => dialog.open || stopCounting?.();

/** Edits a contact as it is typed, or makes a new one. The dialog stays open until the last write has succeeded. */
export function edit(client: Client, stored: ContactEntity | undefined, onSaved?: () => void): void {
  const contact = stored ?? new ContactEntity();
  find('h2').textContent = stored ? 'Edit contact' : 'New contact';
  find('.primary').textContent = stored ? 'Done' : 'Save';
  find('#delete').hidden = find('#calls').hidden = !stored;
  find('#cancel').hidden = !!stored;
  problem.hidden = true;

  for (const field of FIELDS) {
    const input = inputOf(field);
    // The one time that text goes into the field. What the worker sends later is some keystrokes old.
    input.value = stored?.[field] ?? '';
    if (!stored) contact[field] = '';
    input.oninput = () => {
      if (!input.validity.valid) return;
      contact[field] = input.value.trim();
      // Saves may overlap. They arrive in order, and an edit that one fails to store goes with the next.
      if (stored) client.save(contact).then(() => (problem.hidden = true), showProblem);
    };
  }
  stopCounting?.();
  stopCounting = stored && countCalls(client, stored.id);

  find('#delete').onclick = () => finish(() => client.remove(contact));
  form.onsubmit = (event) => {
    event.preventDefault();
    void finish(() => client.save(contact).then(onSaved));
  };
  // There is nothing to cancel once the text is stored, so Escape does what Done does.
  dialog.oncancel = (event) => {
    if (!stored) return;
    event.preventDefault();
    form.requestSubmit();
  };
  dialog.showModal();
}

/** Returns the function that stops following the count. */
function countCalls(client: Client, id: number): () => void {
  const isThisContact = C.id.eq(id);
  // SQLite does the adding, so two quick clicks cannot both start from the number on screen.
  const addOne = client
    .update(ContactEntity)
    .set({ calls: C.calls.plus(1) })
    .where(isThisContact);
  find('#calls button').onclick = () => addOne.run().catch(showProblem);
  const output = find('#calls output');
  output.textContent = '';
  return client
    .select(C.calls)
    .where(isThisContact)
    .live(([calls = 0]) => (output.textContent = `${calls} ${calls === 1 ? 'call' : 'calls'}`), showProblem);
}

async function finish(write: () => Promise<unknown>): Promise<void> {
  // A second click must not add the contact twice.
  form.inert = true;
  try {
    await write();
    dialog.close();
  } catch (error) {
    showProblem(error);
  } finally {
    form.inert = false;
  }
}

function showProblem(error: unknown): void {
  problem.textContent = (error as Error).message;
  problem.hidden = false;
}
