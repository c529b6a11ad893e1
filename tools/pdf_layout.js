// Decide what is kept whole on paper. What does not fit a sheet moves to the next, and leaves a gap of its own height.
// So nothing that is kept whole may be taller than half a sheet.
sheetHeight => {
  const TALLEST_FIGURE = 0.47 * sheetHeight;
  const TALLEST_TABLE = 0.36 * sheetHeight;
  const TALLEST_CODE = 0.2 * sheetHeight;
  const SCALES = Array.from({ length: 36 }, (_, step) => 1 - step / 100);
  const SMALLEST_TO_SAVE_A_ROW = 0.75;

  const panelsOf = figure => [...figure.querySelectorAll("div[style*='max-width']:has(> img, > svg)")];

  // One scale for all of a figure's panels, or those in a shorter row would grow.
  const setScale = (figure, scale) => {
    for (const panel of panelsOf(figure)) {
      panel.style.flex = "none";
      panel.style.width = `${scale * parseFloat(panel.style.maxWidth)}px`;
    }
  };

  const rowsAt = (figure, scale) => {
    const row = panelsOf(figure)[0].parentElement;
    let rows = 1, used = 0;
    for (const panel of row.children) {
      const width = scale * parseFloat(panel.style.maxWidth);
      if (used && used + width > row.clientWidth - 1) [rows, used] = [rows + 1, 0];
      used += width;
    }
    return rows;
  };

  const scaleForFewestRows = figure =>
    SCALES.find(scale => rowsAt(figure, scale) === rowsAt(figure, SMALLEST_TO_SAVE_A_ROW));

  // Every figure is measured before any is changed, since each change makes the browser lay out the book again.
  let figures = [...document.querySelectorAll(".shelltools-figure")].filter(figure => panelsOf(figure).length);
  const largest = new Map(figures.map(figure => [figure, scaleForFewestRows(figure)]));
  for (const scale of SCALES) {
    figures.forEach(figure => setScale(figure, Math.min(scale, largest.get(figure))));
    figures = figures.filter(figure => figure.offsetHeight > TALLEST_FIGURE);
  }
  // Shrinking has not helped these, so they keep their size, and may be cut between their rows.
  for (const figure of figures) {
    setScale(figure, 1);
    figure.classList.add("tall");
  }

  const noTallerThan = (height, selector) =>
    [...document.querySelectorAll(selector)].filter(one => one.offsetHeight <= height);
  const short = [
    ...noTallerThan(TALLEST_TABLE, ".shelltools-table, table"),
    ...noTallerThan(TALLEST_CODE, ".cell_input, div.highlight"),
  ];
  short.forEach(one => one.classList.add("kept-whole"));
}
