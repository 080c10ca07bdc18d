// Browsers cap an element's height, some below 18 million pixels, and 500,000 rows need 28 million. So the
// scroll bar's track is shorter than the list: dragging it moves in proportion, while the wheel, the keys and
// touch move pixel for pixel.
const LONGEST_TRACK = 4_000_000;
// This near to either end, the track and the list agree exactly, so scrolling arrives there without a jump.
const EXACT_ENDS = 100_000;
const SPARE_ROWS = 8;
const REST_MS = 200;

export interface RowAdapter {
  readonly rowHeight: number;
  create(): HTMLElement;
  bind(element: HTMLElement, position: number): void;
  /** Called after each drawing, with the first position that is in view. */
  drawn(top: number): void;
}

/** Shows any number of rows of one height through a screenful of recycled elements. */
export class Scroller {
  private readonly track = document.createElement('div');
  private readonly rows = document.createElement('div');
  private readonly shown = new Map<number, HTMLElement>();
  private count = 0;
  /** How far down the list the view is, and the scroll position that went with it. */
  private offset = 0;
  private scrollTop = 0;
  private resting: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly viewport: HTMLElement,
    private readonly adapter: RowAdapter,
  ) {
    this.track.style.cssText = 'position: relative; overflow: clip; overflow-anchor: none';
    this.rows.style.cssText = 'position: absolute; inset-inline: 0';
    this.track.append(this.rows);
    viewport.append(this.track);
    viewport.addEventListener('scroll', () => this.scrolled());
    new ResizeObserver(() => this.update(this.count)).observe(viewport);
  }

  /** Binds every visible row again. The view follows its rows, which have moved down by `moved` positions. */
  update(count: number, moved = 0): void {
    this.scrolled();
    const resized = count !== this.count;
    this.count = count;
    this.track.style.height = `${Math.min(count * this.adapter.rowHeight, LONGEST_TRACK)}px`;
    this.offset = Math.max(0, Math.min(this.offset + moved * this.adapter.rowHeight, this.listRange));
    if (resized || moved) this.align();
    this.draw(true);
  }

  toTop(): void {
    this.viewport.scrollTop = this.scrollTop = this.offset = 0;
  }

  private get listRange(): number {
    return Math.max(0, this.count * this.adapter.rowHeight - this.viewport.clientHeight);
  }

  private get trackRange(): number {
    return Math.min(this.listRange, LONGEST_TRACK - this.viewport.clientHeight);
  }

  private scrolled(): void {
    const { scrollTop, clientHeight } = this.viewport;
    const step = scrollTop - this.scrollTop;
    if (step === 0) return;
    const jumped = Math.abs(step) > clientHeight * 2 || scrollTop <= 0 || scrollTop >= this.trackRange - 1;
    this.offset = jumped ? rescale(scrollTop, this.trackRange, this.listRange) : this.offset + step;
    this.scrollTop = scrollTop;
    this.draw(false);
    clearTimeout(this.resting);
    this.resting = setTimeout(() => (this.scrolled(), this.align(), this.draw(false)), REST_MS);
  }

  /** Moves the scroll bar to where the rows are. */
  private align(): void {
    const target = rescale(this.offset, this.listRange, this.trackRange);
    if (Math.abs(target - this.viewport.scrollTop) >= 1) this.viewport.scrollTop = target;
    this.scrollTop = this.viewport.scrollTop;
  }

  private draw(rebind: boolean): void {
    const { adapter, shown, offset } = this;
    const first = Math.max(0, Math.floor(offset / adapter.rowHeight) - SPARE_ROWS);
    const below = Math.ceil((offset + this.viewport.clientHeight) / adapter.rowHeight);
    const end = Math.min(this.count, below + SPARE_ROWS);
    this.rows.style.top = `${Math.round(this.scrollTop + first * adapter.rowHeight - offset)}px`;

    const spare: HTMLElement[] = [];
    for (const [position, element] of shown) {
      if (position >= first && position < end) continue;
      shown.delete(position);
      element.remove();
      spare.push(element);
    }
    // Rows that stay are not moved, so they keep the focus, and the tab order is the order on screen.
    let next = this.rows.firstElementChild;
    for (let position = first; position < end; position++) {
      const kept = shown.get(position);
      const element = kept ?? this.rows.insertBefore(spare.pop() ?? adapter.create(), next);
      if (kept) next = kept.nextElementSibling;
      if (!kept || rebind) adapter.bind(element, position);
      shown.set(position, element);
    }
    adapter.drawn(Math.floor(offset / adapter.rowHeight));
  }
}

function rescale(value: number, from: number, to: number): number {
  if (from === to || value <= EXACT_ENDS) return value;
  if (value >= from - EXACT_ENDS) return to - (from - value);
  return EXACT_ENDS + ((value - EXACT_ENDS) * (to - 2 * EXACT_ENDS)) / (from - 2 * EXACT_ENDS);
}
