// Loading string-width takes longer than reading a package, and it is slow on all but ASCII. The build
// gives Ink this module in its place. Only `require` can put the loading off until it is needed.

/** ASCII, and the marks and borders that argscope draws: each takes one column. */
const narrow = /^[ -~«·»×…‹›←-↓⇥≠␣─-╰▲○●✖⟨⟩]*$/;

/** @param {string} text */
function stringWidth(text) {
	if (narrow.test(text)) return text.length;
	const bare = text.replaceAll(/\u001B\[\d+m/g, '');
	return narrow.test(bare) ? bare.length : require('string-width').default(text);
}

stringWidth.narrow = narrow;
module.exports = stringWidth;
