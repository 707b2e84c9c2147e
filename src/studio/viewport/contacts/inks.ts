/** The colours of a contact point, alike in both themes. */
export const TOUCH_INKS = { sticking: '#12a868', slipping: '#ee3d96' };
