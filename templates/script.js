// Sorting, and the choice between our values and the published ones. The page is whole without it.
const show = document.getElementById("show");
if (show) {
  show.hidden = false;
  show.addEventListener("change", (event) => (document.body.dataset.show = event.target.value));
}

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
