import type { ContactEntity } from './generated/index.js';

export const ROW_HEIGHT = 56;

const template = document.querySelector<HTMLTemplateElement>('#row')!;
const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });

export function createRow(): HTMLElement {
  const row = template.content.firstElementChild!.cloneNode(true) as HTMLElement;
  row.style.height = `${ROW_HEIGHT}px`;
  return row;
}

/** With no contact, the row is a placeholder. Everything is set as text, never as HTML. */
export function showContact(row: HTMLElement, contact: ContactEntity | undefined): void {
  const set = (part: string, text = '') => (row.querySelector(part)!.textContent = text);
  const name = contact?.name ?? '';
  row.classList.toggle('waiting', !contact);
  row.style.setProperty('--hue', String(((contact?.id ?? 0) * 137) % 360));
  set(
    '.avatar',
    name
      .match(/(?<!\S)\S/gu)
      ?.slice(0, 2)
      .join(''),
  );
  set('.name', name);
  set('.email', contact?.email);
  set('.city', contact?.city);
  set('.added', contact && dates.format(contact.added));
}
