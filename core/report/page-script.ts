/**
 * What a report does in the browser. It is text, so that no bundler rewrites it and its hash holds.
 * It only moves and hides what is already in the page, and never makes markup from text.
 */
export const PAGE_SCRIPT = String.raw`
'use strict';
{
  const folded = (text) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const collator = new Intl.Collator(undefined, { numeric: true });

  function enliven(ranking) {
    const body = ranking.querySelector('tbody');
    const headings = [...ranking.querySelectorAll('th')];
    const search = ranking.querySelector('input');
    const filters = [...ranking.querySelectorAll('select')];
    const more = ranking.querySelector('.more');
    const pageRows = Number(ranking.dataset.pageRows);
    const ranked = [...body.rows];
    const words = new Map();
    let sorted = ranked;
    let shown = pageRows;

    function wordsOf(row) {
      if (!words.has(row)) words.set(row, folded([...row.cells].map((cell) => cell.textContent).join(' ')));
      return words.get(row);
    }

    function show() {
      const terms = folded(search.value).split(/\s+/).filter(Boolean);
      const matches = sorted.filter(
        (row) =>
          filters.every(({ value }, index) => !value || row.dataset.choices.split(' ')[index] === value) &&
          terms.every((term) => wordsOf(row).includes(term)),
      );
      const visible = matches.slice(0, shown);
      for (const row of visible) row.classList.remove('later');
      body.replaceChildren(...visible);
      more.hidden = visible.length === matches.length;
      const [some, all] = [visible, matches].map(({ length }) => length.toLocaleString('en'));
      const count = 'Showing ' + some + ' of ' + all + (matches.length < ranked.length ? ' that match.' : '.');
      ranking.querySelector('output').textContent = matches.length > 0 ? count : 'No row in this table matches.';
    }

    function restart() {
      shown = pageRows;
      show();
    }

    function sortBy(heading) {
      const current = heading.getAttribute('aria-sort');
      const ascending = current ? current === 'descending' : heading.dataset.first === 'ascending';
      for (const other of headings) other.removeAttribute('aria-sort');
      heading.setAttribute('aria-sort', ascending ? 'ascending' : 'descending');
      const numeric = 'numeric' in heading.dataset;
      const keyed = ranked.map((row) => {
        const { dataset, textContent } = row.cells[heading.cellIndex];
        return { row, key: numeric ? Number(dataset.value ?? textContent.replace(/[,≈]/g, '')) : textContent };
      });
      const compare = numeric ? (left, right) => left - right : collator.compare;
      keyed.sort((left, right) => (ascending ? 1 : -1) * compare(left.key, right.key));
      sorted = keyed.map(({ row }) => row);
      restart();
    }

    for (const heading of headings) {
      const button = document.createElement('button');
      button.append(...heading.childNodes);
      button.addEventListener('click', () => sortBy(heading));
      heading.append(button);
    }
    for (const control of [search, ...filters]) control.addEventListener('input', restart);
    more.addEventListener('click', () => {
      shown += 4 * pageRows;
      show();
    });
    show();
    for (const part of ranking.querySelectorAll('.controls, .paging')) part.hidden = false;
  }

  function unfold(id) {
    const target = document.getElementById(id);
    if (target instanceof HTMLDetailsElement) target.open = true;
  }

  for (const ranking of document.querySelectorAll('.ranking')) enliven(ranking);
  unfold(location.hash.slice(1));
  addEventListener('click', ({ target }) => unfold(target.closest('a')?.hash.slice(1)));

  let unfoldedForPrint = [];
  addEventListener('beforeprint', () => {
    unfoldedForPrint = [...document.querySelectorAll('details:not([open])')];
    for (const details of unfoldedForPrint) details.open = true;
  });
  addEventListener('afterprint', () => {
    for (const details of unfoldedForPrint) details.open = false;
  });
}
`;
