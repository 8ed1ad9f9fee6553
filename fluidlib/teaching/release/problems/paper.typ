// How an exam, a tutorial sheet and a key look. paper.py calls these with the problems.

#let paper(title, version, worth, rules, body, named: false, size: "a4") = {
  set document(title: title + ", " + version)
  set page(paper: size, margin: (x: 20mm, y: 20mm), footer: context {
    set text(9pt)
    [#version #h(1fr) Page #counter(page).display("1 of 1", both: true)]
  })
  set text(11pt, lang: "en", font: ("Libertinus Serif", "DejaVu Sans"), hyphenate: false)
  show "ν": emph // upright, it cannot be told from a v
  set sub(typographic: false)
  show heading.where(level: 1): set text(17pt)
  show heading.where(level: 2): set text(11.5pt)
  heading(level: 1, title)
  [#version #h(1fr) #worth]
  if named {
    let blank = box(width: 1fr, line(length: 100%, stroke: 0.5pt))
    block(above: 9mm)[Name #blank Student number #blank]
  }
  if rules != "" { block(emph(rules)) }
  line(length: 100%, stroke: 0.5pt)
  body
}

#let solution(answer, steps, scheme, slips) = block(
  stroke: (left: 1.5pt + luma(120)), inset: (left: 8pt, y: 3pt), width: 100%, {
    set text(10pt)
    set block(spacing: 0.8em)
    block(strong[Answer: #answer])
    enum(..steps)
    block[_Marks._ #scheme]
    if slips != () { block[_Known slips._]; list(..slips) }
  },
)

#let part(label, question, marks, options, solution) = block(breakable: false, grid(
  columns: (if label == "" { 0pt } else { 7mm }, 1fr, 10mm),
  label,
  {
    question
    if options != () { enum(numbering: "A.", ..options) }
    solution
  },
  if question != none { align(right)[\[#marks\]] },
))

// A student should not have to turn the page between a sketch and its questions.
#let problem(number, title, worth, words, sketch, key, ..parts) = layout(room => {
  let whole = {
    block(breakable: false, sticky: true, {
      grid(columns: (1fr, auto), gutter: 1em, align: bottom,
        heading(level: 2)[#number. #title], text(10pt, worth))
      block(words)
      if sketch != none { align(center, sketch) }
    })
    parts.pos().join()
  }
  let long = key or measure(whole, width: room.width).height > room.height
  block(breakable: long, inset: (top: 4mm), whole)
})

#let formulas(..cells) = {
  pagebreak(weak: true)
  heading(level: 1)[Formula sheet]
  table(columns: (2fr, 3fr), inset: 6pt, stroke: (x: none, y: 0.3pt + luma(170)), ..cells)
}
