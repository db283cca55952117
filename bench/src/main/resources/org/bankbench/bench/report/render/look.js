// Colours, markers and number formats. Colour is never the only cue: each subject also has a marker
// and its name beside its line or bar.
'use strict';

const Look = (() => {
  // From Okabe and Ito's palette and Paul Tol's, both made for colour-blind readers.
  const COLOURS = {
    light: ['#0072b2', '#d55e00', '#009e73', '#aa4499', '#c98a00', '#332288', '#3fa0d8', '#882255', '#7d7d1f', '#555555', '#cc6677', '#117733', '#8c510a'],
    dark: ['#5aa9e6', '#ff8a3d', '#2fc99b', '#dd8ccd', '#f0c24b', '#a59bff', '#9fdcf7', '#f07896', '#c3c35a', '#bbbbbb', '#ffc2c8', '#8fd17a', '#d9a877'],
  };
  const INK = {
    light: { text: '#1b1f24', muted: '#57606a', rule: '#e3e7eb', card: '#ffffff', shade: 'rgba(90,100,110,0.09)' },
    dark: { text: '#e6eaee', muted: '#a0aab4', rule: '#2d353e', card: '#1a2027', shade: 'rgba(200,210,220,0.08)' },
  };
  // Seven markers against thirteen colours: the first ninety subjects all differ.
  const MARKERS = [
    'M0,5A5,5 0 1 0 10,5A5,5 0 1 0 0,5Z',
    'M0,0H10V10H0Z',
    'M5,0L10,10H0Z',
    'M5,0L10,5L5,10L0,5Z',
    'M0,0H10L5,10Z',
    'M3.3,0H6.7V3.3H10V6.7H6.7V10H3.3V6.7H0V3.3H3.3Z',
    'M0,0L10,5L0,10Z',
  ];

  function theme(name) {
    return { ...INK[name], colour: index => COLOURS[name][index % COLOURS[name].length] };
  }

  function number(value) {
    const step = Math.min(4, Math.max(0, Math.floor(Math.log10(Math.abs(value) || 1) / 3)));
    return Number((value / 1000 ** step).toPrecision(3)) + ['', ' k', ' M', ' G', ' T'][step];
  }

  return { theme, number, marker: index => MARKERS[index % MARKERS.length] };
})();
