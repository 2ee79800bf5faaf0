// Runs inside the proof panel. It swaps each new page of the server into this one document between
// two frames, because loading it would flicker and lose the scroll positions.
import type { FromPanel, ToPanel } from '../src/panel-messages';

const editor = acquireVsCodeApi();
const post = (message: FromPanel) => editor.postMessage(message);
const nonce = document.currentScript?.nonce;

const notice = Object.assign(document.createElement('div'), { id: 'notice', role: 'status' });
const style = Object.assign(document.createElement('style'), { nonce });
let pageListeners = new AbortController();
let line: number | undefined;

function pointAtLine(): void {
  if (line) document.dispatchEvent(new CustomEvent('whilst-cursor', { detail: { line } }));
}

// The document outlives the page, so the listeners that the page puts on it must end with it.
function runPageScript(text: string): void {
  pageListeners = new AbortController();
  const { signal } = pageListeners;
  document.addEventListener = (type: string, listener: EventListenerOrEventListenerObject) =>
    Document.prototype.addEventListener.call(document, type, listener, { signal });
  document.body.append(Object.assign(document.createElement('script'), { nonce, text }));
  Reflect.deleteProperty(document, 'addEventListener');
}

const scrollers = () => [document.documentElement, ...document.querySelectorAll('.pane')];

function showPage(html: string): void {
  const page = new DOMParser().parseFromString(html, 'text/html');
  const script = page.querySelector('body > script:last-of-type');
  const css = page.head.querySelector('style')?.textContent ?? '';
  const positions = scrollers().map(({ scrollTop, scrollLeft }) => ({ top: scrollTop, left: scrollLeft }));

  pageListeners.abort();
  script?.remove();
  if (style.textContent !== css) style.textContent = css;
  document.body.replaceChildren(notice, ...page.body.children);
  if (!script) {
    line = undefined;
    return;
  }
  runPageScript(script.textContent ?? '');
  pointAtLine();
  scrollers().forEach((scroller, index) => scroller.scrollTo(positions[index]));
}

window.addEventListener('message', ({ data: message }: MessageEvent<ToPanel>) => {
  if (message.type === 'show') {
    document.documentElement.dataset.freshness = message.freshness;
    notice.textContent = message.notice;
    if (message.page !== undefined) showPage(message.page);
  } else if (message.type === 'cursor') {
    line = message.line;
    pointAtLine();
  }
});

document.addEventListener('whilst-reveal', (event) => {
  line = (event as CustomEvent<{ line: number }>).detail.line;
  post({ type: 'reveal', line });
});

document.head.append(style);
document.body.append(notice);
post({ type: 'ready' });
