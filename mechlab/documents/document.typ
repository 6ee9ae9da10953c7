// Lays out the blocks of blocks.py. Figures keep their true size.
#let data = json(bytes(sys.inputs.data))
#let grey = luma(35%)

#set document(title: data.title)
#set text(font: ("Libertinus Serif", "New Computer Modern Math", "DejaVu Sans Mono"), size: 11pt, lang: data.language)
#set text(costs: (widow: 0%, orphan: 0%))
#set page(paper: "a4", margin: (left: 20mm, right: 10mm, y: 16mm), numbering: if data.numbered { "1" })
#set par(spacing: 0.85em)
#set sub(typographic: false, size: 0.75em)
#set super(typographic: false, size: 0.75em)
#show heading.where(level: 1): set block(above: 1.6em, below: 0.9em)

#let vector(letter) = [$arrow(#text(font: "Libertinus Serif", emph(box(letter))))$#sym.wj]
#let styles = (plain: it => it, italic: emph, vector: vector, sub: sub, sup: super, figure: it => it)
#let rich(runs) = for (words, style) in runs { styles.at(style)(words) }
#let small(words) = text(size: 9pt, fill: grey, words)

// The pieces of maths.py.
#let signs = ("=": $=$, "+": $+$, "−": $-$, "·": $dot.c$, "/": $slash$)
#let accents = ("→": math.arrow, "˙": math.dot, "¨": math.dot.double, "¯": math.overline, "^": math.hat, "~": math.tilde)
#let maths(pieces) = for (kind, words, parts) in pieces {
  let inner = parts.map(maths)
  if kind == "italic" { text(font: "Libertinus Serif", emph(box(words))) }
  else if kind == "sign" { signs.at(words, default: math.class("relation", words)) }
  else if kind == "accent" { accents.at(words)(inner.at(0)) }
  else if kind == "function" { math.op(words) }
  else if kind == "scripts" { math.attach(inner.at(0), br: inner.at(1), tr: inner.at(2)) }
  else if kind == "fraction" { math.display(math.frac(..inner)) }
  else if kind == "root" { math.root(inner.at(1, default: none), inner.at(0)) }
  else if kind == "fence" { if words == "||" { math.abs(inner.at(0)) } else { $(#inner.at(0))$ } }
  else { math.class("normal", words) }
}

// The nodes of prose/tree.py.
#let spans = (p: block, em: emph, strong: strong, s: strike, th: strong, h3: it => block(sticky: true, above: 1.2em, strong(it)))
#let prose(nodes, pictures) = for (tag, words, children, pieces) in nodes {
  let parts = children.map(child => prose((child,), pictures))
  if tag == "text" { words }
  else if tag == "br" { linebreak() }
  else if tag == "hr" { line(length: 100%, stroke: 0.3pt) }
  else if tag in ("code", "pre") { raw(words.trim("\n"), block: tag == "pre") }
  else if tag == "math" { $#maths(pieces)$ }
  else if tag == "equation" { $ #maths(pieces) $ }
  else if tag == "img" {
    let (file, pixels) = pictures.at(words)
    layout(room => {
      let width = calc.min(pixels * 0.6pt, room.width)
      let is-tall = measure(image(file, width: width)).height > 110mm
      if is-tall { image(file, height: 110mm) } else { image(file, width: width) }
    })
  }
  else if tag == "a" { parts.join(); if children.map(child => child.at(1)) != (words,) { small(" (" + words + ")") } }
  else if tag == "ul" { list(..parts) }
  else if tag == "ol" { enum(start: int(words), ..parts) }
  else if tag == "blockquote" { pad(left: 1.5em, parts.join()) }
  else if tag == "table" {
    let rows = children.map(row => row.at(2).map(cell => [#prose((cell,), pictures)]))
    table(columns: rows.first().len(), stroke: 0.3pt, ..rows.flatten())
  }
  else { spans.at(tag, default: it => it)([#parts.join()]) }
}
#let term(item) = box(baseline: 1.55em, stack(
  spacing: 1.3pt,
  block(height: 1.05em, align(center, box(height: 0.7em, align(bottom, rich(item.text))))),
  ..range(2).map(k => align(center, line(length: 1.5em, stroke: if k < item.underlines { 0.45pt } else { 0pt + white }))),
  block(height: 0.9em, inset: (top: 2pt), align(center, text(size: 8pt, fill: grey, item.note))),
))

#let plate(item) = box(width: calc.max(item.width, 52) * 1mm, align(center, {
  image(bytes(item.svg), format: "svg", width: item.width * 1mm)
  v(-0.4em)
  small(item.title + if item.scale.len() > 0 { ", " + box(rich(item.scale)) })
  v(0.5em)
}))

#let given(item) = box(inset: (right: 1.3em, y: 0.25em), stack(
  spacing: 0.45em,
  ..if item.symbol.len() > 0 { (rich(item.symbol) + if item.value != "" { " = " + item.value },) },
  if item.symbol.len() > 0 { small(item.note) } else { item.note },
))

#let shown(part) = if part.kind == "heading" {
  if part.level == 0 {
    pagebreak(weak: true)
    block(below: 1em, text(size: 18pt, weight: "bold", part.text))
  } else { heading(level: part.level, part.text) }
} else if part.kind == "text" {
  par(rich(part.text))
} else if part.kind == "prose" {
  prose(part.nodes, part.pictures)
} else if part.kind == "line" {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  par(hanging-indent: 3em, first-line-indent: (amount: 1.5em, all: true), $#maths(part.pieces)$ + if part.note != "" { h(0.8em) + small(part.note) })
} else if part.kind == "equation" {
  block(spacing: 0.7em, inset: (left: 1.5em), part.terms.map(term).join(h(0.4em)))
} else if part.kind == "grid" {
  set text(size: if part.heads.len() > 9 { 7.8pt } else { 10pt })
  block(breakable: part.rows.len() > 30, table(
    columns: part.heads.len(),
    inset: (x: if part.heads.len() > 9 { 2.6pt } else { 6pt }, y: 3.5pt),
    align: (x, y) => if part.wordy or x == 0 { left } else { right },
    stroke: (x, y) => (bottom: if y == 0 { 0.6pt } else { 0.3pt + luma(75%) }),
    table.header(..part.heads.map(rich)),
    ..part.rows.map(row => row.map(rich)).flatten(),
  ))
} else if part.kind == "entries" {
  grid(columns: (auto, auto, 1fr), column-gutter: 0.8em, row-gutter: 0.6em, ..part.entries.map(item => {
    if item.is_formula { (grid.cell(colspan: 3, rich(item.symbol) + h(0.8em) + small(item.note)),) }
    else if item.value == "" { (grid.cell(colspan: 3, rich(item.symbol) + [ ] + small(item.note)),) }
    else { ([#rich(item.symbol)], item.value, small(item.note)) }
  }).flatten())
} else if part.kind == "givens" {
  table(
    columns: (auto, 1fr),
    inset: (left: 0pt, right: 1.2em, y: 3pt),
    stroke: (x, y) => (y: 0.3pt + luma(70%)),
    ..part.rows.map(((title, entries)) => (
      table.cell(breakable: false, pad(top: 0.25em, strong(title))),
      table.cell(breakable: entries.len() > 24, par(leading: 0.3em, entries.map(given).join(" "))),
    )).flatten(),
  )
} else if part.kind == "contents" {
  block(above: 1.6em, breakable: false, { strong(part.title); outline(title: none, depth: 1) })
} else if part.kind == "columns" {
  let cells = part.blocks.chunks(2).map(pair => block(breakable: pair.last().entries.len() > 24, pair.map(shown).join()))
  grid(columns: (1fr, 1fr), column-gutter: 8mm, row-gutter: 1.1em, ..cells)
} else {
  let fitting = part.figures.filter(item => item.width <= 180 and item.height <= 250)
  align(center, par(leading: 0.3em, fitting.map(plate).join(h(2mm, weak: true) + " ")))
  for item in part.figures.filter(item => item not in fitting) {
    let (width, height) = (calc.max(420, item.width + 32), calc.max(297, item.height + 45))
    page(width: width * 1mm, height: height * 1mm, align(center + horizon, plate(item)))
  }
}

// The words that open a section stay with its figure, and a reason stays with its formula.
#for (index, part) in data.blocks.enumerate() {
  let opens = part.kind == "text" and index > 0 and data.blocks.at(index - 1).kind == "heading"
  let next = data.blocks.at(index + 1, default: (kind: none)).kind
  if (opens and next != none) or (part.kind == "text" and next == "line") { block(sticky: true, spacing: 0.85em, shown(part)) } else { shown(part) }
}
