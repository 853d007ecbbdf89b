// Each router remembers where it last sent each chunk, and sends a probe that way.
function onInterest(router, interest) {
  const trail = router.table.get(interest.name);
  if (trail !== undefined && trail !== interest.from) {
    router.explain(`it last went to ${router.nameOf(trail)}`);
    router.sendCopy(trail);
  }
  if (interest.role === "request") router.forward(router.nextHop(interest.producer));
}

function onData(router, data) {
  const [way] = data.downstream;
  if (way === undefined || way === router.nextHop(data.producer)) return;
  router.table.delete(data.name);
  router.table.set(data.name, way);
  // A Map keeps its keys in order of age.
  if (router.table.size > 4 * router.cacheCapacity) router.table.delete(router.table.keys().next().value);
}
