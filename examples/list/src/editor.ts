import { ContactEntity } from './generated/index.js';

export interface ContactStore {
  save(contact: ContactEntity): Promise<unknown>;
  remove(contact: ContactEntity): Promise<unknown>;
}

const dialog = document.querySelector('dialog')!;
const form = dialog.querySelector('form')!;
const problem = dialog.querySelector<HTMLElement>('.error')!;
const deleteButton = dialog.querySelector<HTMLElement>('#delete')!;
const FIELDS = ['name', 'email', 'city'] as const;
const inputOf = (field: string) => form.querySelector<HTMLInputElement>(`[name=${field}]`)!;

dialog.querySelector<HTMLElement>('#cancel')!.onclick = () => dialog.close();

/** Edits a contact, or makes a new one. The dialog stays open until the write has succeeded. */
export function edit(store: ContactStore, stored: ContactEntity | undefined, onSaved?: () => void): void {
  const contact = stored ?? new ContactEntity();
  dialog.querySelector('h2')!.textContent = stored ? 'Edit contact' : 'New contact';
  for (const field of FIELDS) inputOf(field).value = stored?.[field] ?? '';
  deleteButton.hidden = !stored;
  problem.hidden = true;

  deleteButton.onclick = () => write(() => store.remove(contact));
  form.onsubmit = (event) => {
    event.preventDefault();
    void write(async () => {
      for (const field of FIELDS) contact[field] = inputOf(field).value.trim();
      await store.save(contact);
      onSaved?.();
    });
  };
  dialog.showModal();
}

async function write(action: () => Promise<unknown>): Promise<void> {
  // A second click must not add the contact twice.
  form.inert = true;
  try {
    await action();
    dialog.close();
  } catch (error) {
    problem.textContent = (error as Error).message;
    problem.hidden = false;
  } finally {
    form.inert = false;
  }
}
