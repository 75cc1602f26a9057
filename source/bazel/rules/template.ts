import {Sequence} from '../../starlark/collections.js';
import {toLabel} from '../label.js';
import type {Target} from '../package.js';

/** The file names that a template such as `{name}.jar` or `{outs}` gives, if they are known. */
export function fillTemplate(template: string, target: Target): string[] | undefined {
	const key = /{(\w+)}/.exec(template)?.[1];
	if (key === undefined) return [template];
	const value = target.attributes.get(key);
	const labels = (value instanceof Sequence ? value.items : [value]).map(item =>
		toLabel(item, target.package),
	);
	if (!labels.every(label => label !== undefined)) return undefined;
	const names = labels.map(({name}) => template.replaceAll(`{${key}}`, () => name));
	return /{\w+}/.test(template.replaceAll(`{${key}}`, '')) ? undefined : names;
}
