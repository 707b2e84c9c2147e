// What the page benchmark runs inside the browser.
/* global window, document, requestAnimationFrame, MutationObserver, WebGL2RenderingContext */

/** Runs before the page's own scripts. It notes long tasks, pictures, new buffers, time in animation frames and React commits. */
export function installProbes() {
  const probes = (window.probes = {
    longTasks: [],
    frameScript: 0,
    buffersMade: 0,
    viewportCommits: 0,
    viewportRenderers: 0,
  });
  // A long task may be the browser's own software rendering. The scripts of long frames are the page's alone.
  new PerformanceObserver((list) =>
    probes.longTasks.push(...list.getEntries().flatMap(({ scripts }) => scripts)),
  ).observe({ type: 'long-animation-frame' });

  const { clear } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.clear = function (mask) {
    const isMoving = Number(document.querySelector('.scrubber')?.value) > 0;
    // The timer fires once the picture's shaders are compiled and its calls are made.
    setTimeout(() => {
      probes.firstPicture ??= performance.now();
      if (isMoving) probes.firstMotion ??= performance.now();
    });
    clear.call(this, mask);
  };

  const { bufferData } = WebGL2RenderingContext.prototype;
  WebGL2RenderingContext.prototype.bufferData = function (...values) {
    probes.buffersMade++;
    bufferData.apply(this, values);
  };

  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (callback) =>
    request((now) => {
      const start = performance.now();
      callback(now);
      probes.frameScript += performance.now() - start;
    });

  const renderers = [];
  window.__REACT_DEVTOOLS_GLOBAL_HOOK__ = {
    supportsFiber: true,
    inject(renderer) {
      if (renderer.rendererPackageName !== 'react-dom') probes.viewportRenderers++;
      return renderers.push(renderer);
    },
    onCommitFiberRoot(id) {
      if (renderers[id - 1].rendererPackageName !== 'react-dom') probes.viewportCommits++;
    },
  };
}

/** Puts a slider at a share of its range. Resolves with the time until the new run is drawn, if `restarts`. */
export async function drag({ selector, shares, restarts }) {
  const slider = document.querySelector(selector);
  const { set } = Object.getOwnPropertyDescriptor(window.HTMLInputElement.prototype, 'value');
  const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const times = [];
  for (const share of shares) {
    const [start, scriptBefore] = [performance.now(), window.probes.frameScript];
    set.call(slider, share * slider.max);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    await null;
    const handling = performance.now() - start;
    await nextFrame();
    const drawn = () => performance.getEntriesByName('run drawn')[0].startTime;
    while (restarts && drawn() < start) await nextFrame();
    times.push(restarts ? drawn() - start : handling + window.probes.frameScript - scriptBefore);
    if (restarts) await new Promise((resolve) => setTimeout(resolve, 300));
  }
  return times;
}

/** The time from a click on a button until the page shows that the solver is in `phase`. */
export function timeButton({ label, phase }) {
  const status = document.querySelector('.run-status');
  const start = performance.now();
  return new Promise((resolve) => {
    new MutationObserver(() => status.dataset.phase === phase && resolve(performance.now() - start)).observe(
      status,
      { attributes: true },
    );
    document.querySelector(`[aria-label="${label}"]`).click();
  });
}
