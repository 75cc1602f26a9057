/* The least that an Ink app can be. */
import {render, Text} from 'ink';
import {createElement} from 'react';

render(createElement(Text, {}, 'Hello'));
