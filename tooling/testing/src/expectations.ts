import { isDroError, setWarningHandler } from '@dro/backend';

/** Numbers nested in plain arrays, from any mixture of matrices, typed arrays and arrays. */
function nested(value) {
  if (typeof value?.toDense === 'function') return nested(value.toDense());
  if (typeof value?.to2DArray === 'function') return value.to2DArray();
  return typeof value?.length === 'number' && typeof value !== 'string'
    ? Array.from(value, nested)
    : value;
}

function firstMismatch(actual, expected, tolerance, place) {
  if (!Array.isArray(expected)) {
    const close =
      typeof actual === 'number' &&
      (Object.is(actual, expected) ||
        (Number.isFinite(expected) &&
          Math.abs(actual - expected) <= tolerance * Math.max(1, Math.abs(expected))));
    return close ? undefined : `${place} is ${actual}; expected ${expected} within ${tolerance}`;
  }
  if (actual?.length !== expected.length) {
    return `${place} has length ${actual?.length}; expected ${expected.length}`;
  }
  for (let i = 0; i < expected.length; i++) {
    const mismatch = firstMismatch(actual[i], expected[i], tolerance, `${place}[${i}]`);
    if (mismatch) return mismatch;
  }
}

/** Expects the same shape, and each number within tolerance·max(1, |expected|). */
export function expectClose(actual, expected, tolerance = 1e-12) {
  expect(firstMismatch(nested(actual), nested(expected), tolerance, 'value')).toBeUndefined();
}

function checkError(error, code, pattern) {
  if (error !== undefined && !isDroError(error)) throw error;
  expect({ code: error?.code, message: error?.message }).toMatchObject({ code });
  if (pattern) expect(error.message).toMatch(pattern);
}

/** Expects `work` to throw a `DroError` with this code, and a message that matches. */
export function expectCode(work, code, pattern?) {
  let thrown;
  try {
    work();
  } catch (error) {
    thrown = error;
  }
  checkError(thrown, code, pattern);
}

/** The same, for a promise. */
export async function expectRejection(promise, code, pattern?) {
  const thrown = await promise.then(
    () => undefined,
    (error) => error,
  );
  checkError(thrown, code, pattern);
}

/** Whether a warning only says that the native library is missing here. */
export const isAboutTheMachine = ({ message }) =>
  message.startsWith('Using the slower js back end');

/** Runs `work`, and gives `{ result, warnings }`: as a promise, if `work` returns one. */
export function captureWarnings(work) {
  const warnings = [];
  const previous = setWarningHandler((warning) => {
    if (!isAboutTheMachine(warning)) warnings.push(warning);
  });
  let result;
  try {
    result = work();
  } finally {
    if (typeof result?.then !== 'function') setWarningHandler(previous);
  }
  if (typeof result?.then !== 'function') return { result, warnings };
  return result
    .then((value) => ({ result: value, warnings }))
    .finally(() => setWarningHandler(previous));
}
