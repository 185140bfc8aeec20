// Gives each heading of a post a link to itself, for readers to copy.
for (const heading of document.querySelectorAll('article :is(h2, h3)[id]:not(.sr-only)')) {
  const link = Object.assign(document.createElement('a'), { className: 'heading-link', href: `#${heading.id}` });
  link.setAttribute('aria-label', `Link to “${heading.textContent}”`);
  heading.append(link);
}

// What scrolls sideways must be within reach of the keyboard.
for (const table of document.querySelectorAll('article table')) table.tabIndex = 0;

// A screen reader needs a name for each box of a task list.
for (const box of document.querySelectorAll('.task-list-item input')) box.ariaLabel = box.parentNode.textContent;
