// Looks at the map from inside the page. Painting in software is most of a test's cost, so it waits until a test looks.
// The page offers tests nothing, so this finds the map through React and the layers through deck.gl's overlay.

/** Runs in the page, before its own scripts. */
export function installProbe(hasWebGl) {
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    if (!kind.startsWith('webgl')) return getContext.call(this, kind, options);
    return hasWebGl ? getContext.call(this, kind, { ...options, antialias: false }) : null;
  };

  // What is drawn off the screen goes on, since that is how the pointer finds things.
  const gl = WebGL2RenderingContext.prototype;
  let isPainting = false;
  const { getParameter, readPixels } = gl;
  for (const name of ['clear', 'drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    const draw = gl[name];
    gl[name] = function (...given) {
      if (isPainting || getParameter.call(this, gl.DRAW_FRAMEBUFFER_BINDING)) draw.apply(this, given);
    };
  }

  function mapOf() {
    const container = document.querySelector('.map-canvas') ?? {};
    const fiber = container[Object.keys(container).find((key) => key.startsWith('__reactFiber'))];
    for (const view of [fiber?.return, fiber?.return?.alternate])
      for (let hook = view?.memoizedState; hook; hook = hook.next)
        if (hook.memoizedState?.getCanvas) return hook.memoizedState;
  }
  const deckOf = () => mapOf()?._controls.find((control) => control._deck)?._deck;
  /** An id may end in the number of the result that the layer shows. */
  const nameOf = (layer) => layer.root.id.replace(/-\d+$/, '');
  const partsOf = (name) => (deckOf()?.layerManager?.getLayers() ?? []).filter((layer) => nameOf(layer) === name);
  const digestOf = (numbers) => numbers.reduce((sum, one) => (Math.imul(sum, 31) + one) | 0, 0);
  const bytesOf = ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength);
  const nextFrame = () => new Promise(requestAnimationFrame);

  function paint(layerFilter) {
    const [map, deck] = [mapOf(), deckOf()];
    const canvas = map.getCanvas();
    const pixels = new Uint32Array(canvas.width * canvas.height);
    deck.props.layerFilter = layerFilter;
    isPainting = true;
    map.redraw();
    isPainting = false;
    deck.props.layerFilter = null;
    const context = canvas.getContext('webgl2');
    readPixels.call(context, 0, 0, canvas.width, canvas.height, gl.RGBA, gl.UNSIGNED_BYTE, bytesOf(pixels));
    return pixels;
  }

  globalThis.mapProbe = {
    keepPainting() {
      isPainting = true;
    },

    /** The page moves the camera a frame after the state has changed. */
    async isAtRest() {
      await nextFrame();
      await nextFrame();
      const [map, layers] = [mapOf(), deckOf()?.layerManager];
      return Boolean(layers && !layers.needsUpdate() && map.loaded() && !map.isMoving());
    },

    /** A digest of the shapes and colours that a layer has handed to WebGL. Empty if it has none. */
    contentOf: (name) =>
      partsOf(name)
        .filter((layer) => !layer.isComposite && layer.getNumInstances() > 0)
        .flatMap((layer) => Object.values(layer.getAttributeManager().getAttributes()))
        .map(({ value }) => (ArrayBuffer.isView(value) ? digestOf(bytesOf(value)) : value))
        .join(),

    dataOf: (name) => partsOf(name)[0]?.root.props.data,

    /** How many shapes a layer of the basemap has in view. */
    featuresOf: (id) => (mapOf()?.getLayer(id) ? mapOf().queryRenderedFeatures({ layers: [id] }).length : 0),

    /** How many pixels of the map would be different without the layer. */
    pixelsOf(name) {
      const without = paint(({ layer }) => nameOf(layer) !== name);
      return paint(null).reduce((count, pixel, at) => count + Number(pixel !== without[at]), 0);
    },
  };
}
