// Becomes the page that `show --to html` writes. That page has a content policy of its own, and
// this frame is sandboxed, so it can reach neither the site nor the network.
addEventListener("message", ({ source, data }) => {
  if (source !== parent || parent === window) return;
  document.open();
  document.write(data);
  document.close();
});
