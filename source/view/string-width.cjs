// Loading string-width takes longer than reading a package, and it is slow on all but ASCII. The build
// gives Ink this module in its place. Only `require` can put the loading off until it is needed.

/** ASCII, and the marks and borders that argscope draws: each takes one column. */
const narrow = /^[ -~«·»×…‹›←-↓⇥≠␣─-╰▲○●✖⟨⟩]*$/;

/** @param {string} text */
const withoutColours = text => text.replaceAll(/\u001B\[[\d;]+m/g, '');

/** @param {string} text */
function stringWidth(text) {
	if (narrow.test(text)) return text.length;
	const bare = withoutColours(text);
	return narrow.test(bare) ? bare.length : require('string-width').default(text);
}

stringWidth.narrow = narrow;
stringWidth.withoutColours = withoutColours;
module.exports = stringWidth;
