/** A ref for `ref={ … }`: its `current` is the element or the tag while that is mounted. */
export const createRef = () => ({ current: null })
