import { templatesIn, type Render } from '@gen/core';

export const render: Render = templatesIn(new URL('../templates', import.meta.url));
