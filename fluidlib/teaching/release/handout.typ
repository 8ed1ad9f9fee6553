// How a lesson looks on pages and on slides. handout.py writes the calls.

#let blue = rgb("#005a8c")
#let grey = rgb("#555555")
#let projected = state("projected", false)

// A formula or a title cannot break, so one that is too wide is made smaller.
#let narrowed(body) = layout(room => {
  let width = measure(body).width
  let factor = room.width / calc.max(width, 1pt)
  if factor >= 1 { return body }
  scale(100% * factor, reflow: true, box(width: width + 1pt, body))
})

#let common(name, body) = {
  set document(title: name, date: none)
  set text(lang: "en", region: "GB")
  set table(stroke: (_, row) => (bottom: if row == 0 { 0.8pt } else { 0.4pt + luma(190) }))
  set table(inset: (x: 0.5em, y: 0.4em), align: left)
  show table: set par(justify: false)
  // A time stays whole, and a number keeps its unit.
  show regex("\\S{0,12}\\d(:\\d\\d| (%|°C|[a-zA-Z]{1,3}\\b))\\S{0,12}"): box
  show link: set text(blue)
  show math.equation.where(block: true): it => {
    let is_boxed = it.supplement in (none, [])
    if is_boxed { it } else { block(width: 100%, align(center, narrowed(it))) }
  }
  show raw.where(block: true): it => {
    set par(justify: false)
    // A listing keeps its lines whole, unless one is so long that all would be too small to read.
    let widest = calc.max(1, ..it.text.split("\n").map(line => line.clusters().len()))
    block(width: 100%, fill: luma(245), inset: 0.6em, radius: 3pt, layout(room => {
      let size = room.width / calc.min(widest, 110) / 0.605
      set text(size: calc.min(size, 1em.to-absolute()))
      it
    }))
  }
  body
}

#let question(body) = block(
  width: 100%, fill: rgb("#eaf4fb"), inset: 0.7em, radius: 3pt, breakable: false, body,
)

#let printed(body) = block(stroke: (left: 2pt + luma(150)), above: 0.5em, body)

#let caption(body) = context {
  set text(size: if projected.get() { 18pt } else { 9.5pt }, fill: luma(50))
  set par(justify: false)
  block(above: 0.5em, body)
}

// On a slide a picture fills what its caption leaves. On a page it is at most 11 cm high.
#let picture(image) = context if projected.get() {
  set std.image(height: 100%, fit: "contain")
  block(height: 1fr, width: 100%, align(center + horizon, image))
} else {
  layout(room => {
    let natural = measure(image)
    let factor = calc.min(1, 0.92 * room.width / natural.width, 11cm / natural.height)
    block(width: 100%, align(center, box(width: natural.width * factor, image)))
  })
}

// A tall picture needs the slide's whole height, so its caption goes at the side.
#let beside(picture, caption) = grid(
  columns: (2fr, 1fr), rows: 100%, gutter: 1em, align: horizon, picture, caption,
)

#let fold(label, body) = block(width: 100%, stroke: (left: 2pt + blue), inset: (left: 1em, y: 0.3em), {
  block(sticky: true, text(blue, strong(label)))
  body
})

#let problem(body) = layout(room => {
  let framed = block.with(width: 100%, stroke: 0.6pt + blue, inset: 0.8em, radius: 3pt)
  framed(breakable: measure(framed(body), width: room.width).height > room.height / 2, body)
})

#let handout(name: "", title: [], paper: "a4", body) = common(name, {
  set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 11pt)
  set par(justify: true)
  set page(paper: paper, margin: (x: 2.2cm, y: 2.2cm), footer: context {
    set text(9pt, grey)
    [#title #h(1fr) #counter(page).display("1 of 1", both: true)]
  })
  show heading: set text(blue)
  show heading: set block(above: 1.5em, below: 0.8em)
  heading(level: 1, text(21pt, title))
  body
})

#let slide(title, label: [], section: none) = {
  pagebreak(weak: true)
  [#metadata((title: title, label: label))<slide>]
  if section != none { place(hide(heading(level: 1, section))) }
}

#let point(marker: [•], body) = block(spacing: 0.85em, grid(columns: (1em, 1fr), text(blue, marker), body))

// What is read as one stays on one slide, if any slide can hold it.
#let together(body) = layout(room => {
  let height = measure(body, width: room.width).height
  if height > 1.3 * room.height { return body }
  if height <= room.height { return block(breakable: false, width: 100%, body) }
  scale(99% * (room.height / height), reflow: true, block(width: room.width, body))
})

#let posed(given, sketch, asked) = together({
  set text(size: 19pt)
  projected.update(false) // so that a further picture takes only its own height
  if sketch != none { grid(columns: (1fr, 1fr), gutter: 1em, given, {
    set image(height: 9cm, fit: "contain")
    sketch
  }) }
  asked
  projected.update(true)
})

#let deck(name: "", title: [], body) = common(name, {
  set text(font: "DejaVu Sans", size: 21pt, fill: luma(20), hyphenate: false)
  set par(leading: 0.55em, spacing: 0.95em)
  set page(width: 33.867cm, height: 19.05cm, margin: (x: 1.8cm, top: 3.3cm, bottom: 1.5cm))
  show math.equation: set text(size: 1.17em, weight: 450)
  show table: set text(size: 18pt)
  show raw.where(block: false): set text(size: 1.15em)
  set list(marker: text(blue)[•], body-indent: 0.4em)
  projected.update(true)
  page(fill: blue, margin: 2.5cm, align(horizon, {
    set text(white)
    text(40pt, strong(title))
    v(0.6cm)
    set text(19pt)
    context {
      let sections = query(heading.where(level: 1)).map(each => each.body)
      let half = calc.ceil(sections.len() / 2)
      let listed = if sections.len() > 20 { () } else if half > 4 { sections.chunks(half) } else { (sections,) }
      grid(columns: (1fr,) * listed.len(), gutter: 1cm, align: top, ..listed.map(each => stack(spacing: 0.9em, ..each)))
    }
  }))
  set page(
    header: context {
      let begun = query(<slide>).filter(each => each.location().page() <= here().page())
      if begun == () { return }
      let (title, label) = begun.last().value
      let tag = if label != [] { box(fill: blue, inset: 0.35em, radius: 4pt, baseline: 0.35em, text(white, strong(label))) }
      block(width: 100%, stroke: (bottom: 1.5pt + blue), inset: (bottom: 0.5em), grid(
        columns: (1fr, auto), column-gutter: 1em, align: bottom,
        narrowed(text(27pt, blue, strong(title))), tag,
      ))
    },
    footer: context text(12pt, grey)[#title #h(1fr) #counter(page).display()],
  )
  body
})
