format: jb-book
root: book/index
parts:
  - caption: Start
    chapters:
      - file: book/signs
  - caption: I. One edge
    numbered: 1
    chapters:
      - file: book/one-edge/01-equations
      - file: book/one-edge/02-membrane
      - file: book/one-edge/03-cylinder
      - file: book/one-edge/04-geckeler
      - file: book/one-edge/05-four-supports
  - caption: II. How far it holds
    numbered: 1
    chapters:
      - file: book/how-far/06-full-equations
      - file: book/how-far/07-errors
  - caption: III. Junctions
    numbered: 1
    chapters:
      - file: book/junctions/08-closed-vessel
      - file: book/junctions/09-two-edges
      - file: book/junctions/10-moment-distribution
  - caption: IV. Finite elements
    numbered: 1
    chapters:
      - file: book/elements/11-kelvin
      - file: book/elements/12-cones-and-caps
      - file: book/elements/13-assembly
  - caption: Back matter
    chapters:
      - file: book/bibliography
