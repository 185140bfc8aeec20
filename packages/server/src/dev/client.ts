export const CLIENT_PATH = '/__xdo/client.js';
export const EVENTS_PATH = '/__xdo/events';

/** Runs in the browser. A hidden tab lets go of its connection, since a browser has only six to one host. */
export const CLIENT = `(() => {
  const { page, since } = document.currentScript.dataset;
  const pathOf = (url) => { const { origin, pathname } = new URL(url, location.href); return origin === location.origin && pathname; };
  performance.setResourceTimingBufferSize(5000);
  let seen = since;
  let events;

  function swap(link) {
    const next = link.cloneNode();
    const url = new URL(link.href);
    url.searchParams.set('xdo-reload', seen);
    next.href = url;
    link.dataset.xdoOld = '';
    next.onload = next.onerror = () => link.remove();
    link.after(next);
  }

  function onAsset(path) {
    const sheets = [...document.querySelectorAll('link[rel~=stylesheet][href]:not([data-xdo-old])')].filter((link) => pathOf(link.href));
    const linked = sheets.filter((link) => pathOf(link.href) === path);
    if (linked.length > 0) return linked.forEach(swap);
    if (!performance.getEntriesByType('resource').some(({ name }) => pathOf(name) === path)) return;
    // A sheet that no link names was imported by one that a link does.
    if (/\\.css$/i.test(path) && sheets.length > 0) sheets.forEach(swap);
    else location.reload();
  }

  function connect() {
    events?.close();
    if (document.hidden) return;
    events = new EventSource('${EVENTS_PATH}?page=' + page + '&since=' + seen);
    events.addEventListener('reload', () => { events.close(); location.reload(); });
    events.addEventListener('asset', ({ data, lastEventId }) => { seen = lastEventId; onAsset(data); });
  }

  document.addEventListener('visibilitychange', connect);
  addEventListener('pagehide', () => events?.close());
  addEventListener('pageshow', ({ persisted }) => persisted && connect());
  connect();
})();
`;
