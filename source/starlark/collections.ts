export {
	Collection,
	gapFor,
	isIterable,
	isOpenGap,
	itemsOf,
	knownItems,
	maybe,
} from './collections/collection.js';
export {List, listOfStrings, Range, Sequence, Tuple} from './collections/sequences.js';
export {Dict, hashOrUnknown, SetValue, Table} from './collections/tables.js';
export {disturb, freeze, walk} from './collections/walk.js';
