(figure => {
  const data = JSON.parse(figure.querySelector("script[type='application/json']").textContent);
  const inputs = [...figure.querySelectorAll("input")];
  const curves = figure.querySelectorAll("path.curve");
  const redraw = () => {
    let state = 0;
    inputs.forEach((input, i) => {
      const text = data.texts[i][input.value];
      input.nextElementSibling.textContent = text;
      input.setAttribute("aria-valuetext", text);
      state = state * data.texts[i].length + Number(input.value);
    });
    curves.forEach((curve, i) => curve.setAttribute("d", data.paths[data.states[state][i]]));
    figure.querySelector("output").innerHTML = data.words[state];
  };
  inputs.forEach(input => input.addEventListener("input", redraw));
  redraw();
})(document.currentScript.parentElement);
