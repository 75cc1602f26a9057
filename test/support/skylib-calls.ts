/** Calls of skylib's libraries, each with what the real skylib gives. `npm run test:bazel` checks that. */
export const skylibCalls = [
	[`shell.quote("it's")`, String.raw`'it'\''s'`],
	['shell.array_literal(["a b", 1])', "('a b' '1')"],
	['[paths.basename(p) for p in ["a/b", "a/", "a"]]', '["b", "", "a"]'],
	['[paths.dirname(p) for p in ["a/b", "/a", "a", "a//b", "a/"]]', '["a", "/", "", "a", "a"]'],
	[
		'[paths.join("a", "b"), paths.join("a/", "/b", "c"), paths.join("", "a", "")]',
		'["a/b", "/b/c", "a/"]',
	],
	[
		'[paths.normalize(p) for p in ["", "a/./b/../c/", "../../a", "/../a", "//a", "///a"]]',
		'[".", "a/c", "../../a", "/a", "//a", "/a"]',
	],
	[
		'[paths.relativize("a/b/c", "a"), paths.relativize("a/b", "."), paths.relativize("/a/b", "/a")]',
		'["b/c", "a/b", "b"]',
	],
	[
		'[paths.split_extension(p) for p in ["a.tar.gz", "d.x/.rc", "a"]]',
		'[("a.tar", ".gz"), ("d.x/.rc", ""), ("a", "")]',
	],
	['paths.replace_extension("a/b.c", ".o")', 'a/b.o'],
	['dicts.add({"a": 1, "b": 1}, {"a": 2}, c = 3)', '{"a": 2, "b": 1, "c": 3}'],
	['selects.with_or_dict({("a", "b"): 1, "c": 2})', '{"a": 1, "b": 1, "c": 2}'],
	['sets.to_list(sets.union(sets.make([2, 1]), sets.insert(sets.make(), 3)))', '[2, 1, 3]'],
	[
		'[sets.to_list(f(sets.make([1, 2]), sets.make([2]))) for f in [sets.difference, sets.intersection]]',
		'[[1], [2]]',
	],
	[
		'[f(sets.make([2]), sets.make([1, 2])) for f in [sets.is_subset, sets.disjoint, sets.is_equal]]',
		'[True, False, False]',
	],
	[
		'[types.is_list([]), types.is_string(1), types.is_none(None), types.is_function(paths.join)]',
		'[True, False, True, True]',
	],
	['collections.before_each("-I", collections.uniq(["a", "b", "a"]))', '["-I", "a", "-I", "b"]'],
	['partial.call(partial.make(dict, a = 1), b = 2)', '{"a": 1, "b": 2}'],
	['structs.to_dict(struct(b = 1, a = 2))', '{"a": 2, "b": 1}'],
];

export const skylibLoads = 'collections dicts partial paths selects sets shell structs types'
	.split(' ')
	.map(name => `load("@bazel_skylib//lib:${name}.bzl", "${name}")\n`)
	.join('');
