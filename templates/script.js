// Conveniences for reading. The page is whole without them.
const show = document.getElementById("show");
if (show) {
  show.hidden = false;
  show.addEventListener("change", (event) => (document.body.dataset.show = event.target.value));
}

// The contents mark the section that is being read.
const reading = new IntersectionObserver(
  (changes) => {
    for (const { target, isIntersecting } of changes) {
      const link = document.querySelector(`nav li > a[href="#${target.id}"]`);
      if (link) link.ariaCurrent = isIntersecting ? "true" : null;
    }
  },
  { rootMargin: "-20% 0px -79% 0px" },
);
document.querySelectorAll("section[id]").forEach((section) => reading.observe(section));

// Headings stay in view: on the page if a table fits, and otherwise in a pane, with its first column.
const fit = (box) => {
  const table = box.firstElementChild;
  const fits = table.offsetWidth <= box.offsetWidth;
  box.classList.toggle("fits", fits);
  box.classList.toggle("pane", !fits);
  box.classList.toggle("pinned", table.rows[0].cells[0].offsetWidth < 0.4 * box.offsetWidth);
};
const sizes = new ResizeObserver((changes) =>
  requestAnimationFrame(() => changes.forEach(({ target }) => fit(target.closest(".scroll")))),
);
document.querySelectorAll(".scroll, .scroll > table").forEach((element) => sizes.observe(element));

for (const table of document.querySelectorAll(".scroll > table")) {
  const groups = [...table.tBodies].map((body) => ({ body, rows: [...body.rows] }));
  const headings = [...table.tHead.rows[0].cells];
  // A group's label stands in its first row only, and stays there when the rows are sorted.
  const labelled = groups.map(({ rows }) => {
    const shared = (column) => rows.length > 1 && rows.slice(1).every((row) => !row.cells[column].textContent);
    const width = headings.findIndex((_, column) => !shared(column));
    return [...(rows[0]?.cells ?? [])].slice(0, Math.max(width, 0));
  });

  const sortBy = (heading, column) => {
    const next = { ascending: "descending", descending: null, null: "ascending" }[heading.getAttribute("aria-sort")];
    headings.forEach((other) => other.removeAttribute("aria-sort"));
    if (next) heading.setAttribute("aria-sort", next);
    const sign = next === "descending" ? -1 : 1;
    const compare = (first, second) => {
      const [a, b] = [first.cells[column], second.cells[column]];
      if (a.dataset.value && b.dataset.value) return sign * (a.dataset.value - b.dataset.value);
      if (a.dataset.value || b.dataset.value) return a.dataset.value ? -1 : 1;
      return sign * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    };
    groups.forEach(({ body, rows }, group) => {
      body.append(...(next && column >= labelled[group].length ? [...rows].sort(compare) : rows));
      labelled[group].forEach((label, at) => {
        const [from, blank] = [label.parentElement, body.rows[0].cells[at]];
        if (blank === label) return;
        blank.replaceWith(label);
        from.insertBefore(blank, from.cells[at]);
      });
    });
  };

  headings.forEach((heading, column) => {
    const button = document.createElement("button");
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(heading, column));
    heading.append(button);
  });
}
