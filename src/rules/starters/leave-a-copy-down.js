// Called at every cache on the Data's way back. Only the first keeps a copy.
function shouldStore(router, data) {
  return data.cachesPassed === 0;
}
