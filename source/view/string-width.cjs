// Loading string-width takes longer than reading a package, and ASCII text never needs it.
// Only `require` can put that off until the first call without making the call asynchronous.

/** @type {(text: string) => number} */
module.exports = text => require('string-width').default(text);
