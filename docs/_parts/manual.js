for (const block of document.querySelectorAll('main pre')) {
  const frame = Object.assign(document.createElement('div'), { className: 'code' });
  const button = Object.assign(document.createElement('button'), { type: 'button', textContent: 'Copy' });
  button.addEventListener('click', async () => {
    try {
      await navigator.clipboard.writeText(block.textContent);
      button.textContent = 'Copied';
    } catch {
      // A page that is not secure has no clipboard. The reader can still press the keys.
      getSelection().selectAllChildren(block);
      button.textContent = 'Selected';
    }
    setTimeout(() => (button.textContent = 'Copy'), 1500);
  });
  block.replaceWith(frame);
  frame.append(block, button);
}

// What scrolls sideways must be within reach of the keyboard.
for (const table of document.querySelectorAll('main table')) table.tabIndex = 0;
