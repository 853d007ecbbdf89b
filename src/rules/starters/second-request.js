// A router keeps a copy only of what it has been asked for before.
function onMiss(router, interest) {
  router.state.misses ??= new Map();
  router.state.misses.set(interest.name, (router.state.misses.get(interest.name) ?? 0) + 1);
}

function shouldStore(router, data) {
  return router.state.misses.get(data.name) >= 2;
}
