// If the compiler accepts one of these, it is not holding the baseline.

// @ts-expect-error Safari 17.4
AbortSignal.any([]);
// @ts-expect-error Firefox 125
document.body.showPopover();
// @ts-expect-error Firefox 140
new Highlight();
// @ts-expect-error Safari 17.4
Object.groupBy([], String);

AbortSignal.timeout(1);
