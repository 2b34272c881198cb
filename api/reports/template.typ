// Lays out the parts that document.py describes. They arrive as JSON and are only ever shown
// as strings, never evaluated, so a block named `#set page()` stays text.
#let report = json(bytes(sys.inputs.report))

#let ink = rgb("#1c2826")
#let muted = rgb("#52615e")
#let rule = rgb("#c5d0cd")
#let accent = rgb("#0b6b5d")
#let tones = (
  good: (accent, rgb("#e3f2ee")),
  fair: (rgb("#8a5a00"), rgb("#fdf0d5")),
  poor: (rgb("#a3300b"), rgb("#fce6dd")),
  plain: (muted, rgb("#f0f3f2")),
)
#let levels = (
  plugged: (white, rgb("#3b1a12")),
  clogged: (white, rgb("#b5470f")),
  low: (ink, rgb("#f9cf9c")),
  even: (ink, rgb("#dfeeeb")),
  high: (ink, rgb("#9cc3ea")),
  missing: (muted, rgb("#f6f6f6")),
)

#set document(title: report.title)
#set text(font: "DejaVu Sans", size: 8.5pt, fill: ink, lang: report.language)
#set par(leading: 0.6em, spacing: 1em)
#set page(
  paper: report.paper,
  margin: (x: 16mm, top: 16mm, bottom: 20mm),
  footer: context text(7pt, muted, grid(
    columns: (1fr, auto),
    gutter: 1em,
    report.footer, counter(page).display("1 / 1", both: true),
  )),
)
#show heading.where(level: 1): set text(16pt)
#show heading.where(level: 2): set text(11pt, accent)
#show heading.where(level: 2): set block(above: 1.7em, below: 0.8em)
#show heading.where(level: 3): set text(9pt)
// A long name with no spaces would otherwise run out of its cell and off the page.
#show regex("\\S{24,}"): word => word.text.clusters().map(box).join()

#let sparkline(values) = if values.len() > 1 {
  let (low, high) = (calc.min(70, ..values), calc.max(105, ..values))
  let points = values
    .enumerate()
    .map(((at, value)) => (at / (values.len() - 1) * 15mm, (high - value) / (high - low) * 7pt))
  box(width: 15mm, height: 7pt, curve(
    stroke: 0.8pt + accent,
    curve.move(points.first()),
    ..points.slice(1).map(curve.line),
  ))
}

#let cell(value) = if type(value) == str { value } else if "tone" in value {
  let (colour, wash) = tones.at(value.tone)
  box(fill: wash, inset: (x: 3pt), outset: (y: 2pt), radius: 2pt, text(colour, value.text))
} else if "sparkline" in value { sparkline(value.sparkline) } else {
  [#value.text \ #text(0.85em, muted, value.small)]
}

#let data-table(part) = {
  set text(7.5pt)
  // A short table of short cells is kept on one page; any other must be free to break.
  let short = part.rows.len() <= 13 and json.encode(part.rows, pretty: false).len() < 3000
  show table: set block(breakable: not short)
  table(
    columns: part.layout.clusters().map(code => (w: 1fr, n: 0.5fr).at(code, default: auto)),
    align: part.layout.clusters().map(code => horizon + if code == "r" { right } else { left }),
    stroke: (x, y) => (bottom: if y == 0 { 0.7pt + ink } else { 0.3pt + rule }),
    inset: (x: 4pt, y: 3.8pt),
    table.header(..part.headers.map(strong)),
    ..part.rows.flatten().map(value => table.cell(breakable: false, cell(value))),
  )
}

#let heat-cell(value) = {
  let (colour, wash) = levels.at(value.level)
  table.cell(fill: wash, breakable: false, text(colour)[
    #strong(value.text) #if value.share != "" { text(0.85em, box(value.share)) }
    #for catch in value.catches [ \ #text(0.86em, catch)]
  ])
}

#let heat(part) = {
  set text(if part.columns.len() > 4 or part.compact { 7pt } else { 8.5pt })
  set par(leading: 0.45em)
  table(
    columns: (auto, ..part.columns.map(_ => 1fr)),
    align: (x, y) => horizon + if x == 0 { right } else { center },
    stroke: 1.2pt + white,
    inset: (x: 2pt, y: if part.compact { 3.5pt } else { 7pt }),
    ..if part.columns.any(name => name != "") {
      (table.header(..(part.corner, ..part.columns).map(name => text(muted, name))),)
    },
    ..part.rows.map(row => (text(muted, row.name), ..row.cells.map(heat-cell))).flatten(),
  )
}

#let legend(part) = block(sticky: true, text(7pt, muted)[
  #part.text
  #for (level, label) in part.levels [
    #box[#box(fill: levels.at(level).last(), width: 7pt, height: 7pt, baseline: 1pt) #label]
    #h(0.4em)
  ]
])

#let blanks(part) = grid(
  columns: (1fr, 1fr, 1fr),
  column-gutter: 5mm,
  row-gutter: 3mm,
  ..part.items.map(((label, value)) => block(
    width: 100%,
    stroke: (bottom: 0.5pt + ink),
    inset: (bottom: 3pt),
  )[#text(7pt, muted, label) #v(3mm, weak: true) #value #hide[X]]),
)

#let form-table(part) = table(
  columns: part.headers.map(_ => 1fr),
  rows: (auto, part.row_mm * 1mm),
  align: horizon,
  stroke: 0.5pt + muted,
  inset: (x: 4pt, y: 3pt),
  table.header(..part.headers.map(name => strong(text(7.5pt, name)))),
  ..part.rows.flatten().map(value => table.cell(breakable: false, value)),
)

#let draw(part) = {
  let kind = part.kind
  if kind == "heading" {
    heading(level: part.level, part.text)
  } else if kind == "paragraph" {
    if part.small { par(text(7.5pt, muted, part.text)) } else { par(part.text) }
  } else if kind == "finding" {
    let (colour, wash) = tones.at(part.tone)
    block(width: 100%, fill: wash, stroke: (left: 3pt + colour), inset: 9pt, breakable: false, {
      if part.label != "" { par(text(12pt, colour, strong(part.label))) }
      par(text(10.5pt, strong(part.text)))
      for line in part.more { par(line) }
    })
  } else if kind == "bullets" {
    list(spacing: 0.8em, ..part.items)
  } else if kind == "facts" {
    grid(
      columns: (1fr,) * 4,
      gutter: 9pt,
      ..part.items.map(((label, value)) => grid.cell(breakable: false)[
        #text(7pt, muted, label) \ #value
      ]),
    )
  } else if kind == "picture" {
    block(image(bytes(part.svg), format: "svg", width: 100%, alt: part.alt))
  } else if kind == "cards" {
    grid(
      columns: (1fr,) * part.across,
      gutter: 12pt,
      ..part.cards.map(card => grid.cell(breakable: part.across == 1, card.map(draw).join())),
    )
  } else if kind == "page_break" {
    pagebreak(weak: true)
  } else {
    (table: data-table, heat: heat, legend: legend, blanks: blanks, form: form-table).at(kind)(part)
  }
}

#for part in report.parts { draw(part) }
