import { templatesIn, type Render } from '@gen/core';

export const render: Render = templatesIn(new URL('../../templates/siblings', import.meta.url));
