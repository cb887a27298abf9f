const byId = (id) => document.getElementById(id);
const maxBytes = Number(document.querySelector('main').dataset.maxBytes);
const limit = `${maxBytes / 1024 / 1024} MB`;

function refusalIn({ responseText, status }) {
  try {
    return JSON.parse(responseText).detail;
  } catch {
    return `The upload failed (status ${status}). Try again.`;
  }
}

/** Gives the reason for a refusal, or undefined. `fetch` cannot report an upload's progress. */
function send(file, progress) {
  if (file.size > maxBytes) return Promise.resolve(`It is larger than ${limit}.`);
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.upload.onprogress = ({ loaded, total }) => (progress.value = loaded / (total || 1));
    request.onload = () => resolve(request.status === 204 ? undefined : refusalIn(request));
    request.onerror = () => resolve('It could not be sent. Check that it is a file and that you are online.');
    request.open('POST', `${location.pathname}${location.search}&name=${encodeURIComponent(file.name)}`);
    request.send(file);
  });
}

let queue = Promise.resolve();

function upload(files) {
  for (const file of files) {
    const item = byId('file').content.firstElementChild.cloneNode(true);
    const [name, state, progress] = item.children;
    name.textContent = progress.ariaLabel = file.name;
    state.textContent = 'Waiting';
    byId('files').append(item);
    queue = queue.then(async () => {
      state.textContent = 'Uploading';
      const refusal = await send(file, progress);
      item.className = refusal ? 'refused' : 'uploaded';
      state.textContent = refusal ?? 'Uploaded';
      progress.value = 1;
    });
  }
  byId('done').hidden = true;
  const last = queue;
  last.then(() => (byId('done').hidden = last !== queue || !document.querySelector('.uploaded')));
}

byId('picker').addEventListener('change', ({ target }) => {
  upload([...target.files]);
  target.value = '';
});
// On the whole page, so that a near miss does not open the file in the browser.
for (const type of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(type, (event) => {
    event.preventDefault();
    byId('drop').classList.toggle('over', type === 'dragover');
    if (type === 'drop') upload([...event.dataTransfer.files]);
  });
}
