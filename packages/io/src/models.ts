// Models as files: the JSON of their saved form.
import { DroError, type EstimatorClass, type SavedModel } from '@dro/backend';
import { describeValue, invalidInput, messageOf, savedType, typeOf } from '@dro/backend/internal';
import { readText } from './files/encoding.ts';
import { type Source, withInput } from './files/source.ts';
import { writeChunks } from './files/write-file.ts';

interface Opener {
  fromJSON(saved: unknown, options: { classes: readonly EstimatorClass[] }): unknown;
}

/** Saves a model as JSON, gzipped if the path ends in `.gz`. */
export async function saveModel(path: string, model: { toJSON(): SavedModel }): Promise<void> {
  let text = '';
  try {
    if (typeof model?.toJSON === 'function') text = JSON.stringify(model);
  } catch (cause) {
    const tooLong = /string length|string longer/.test(messageOf(cause));
    if (!tooLong) throw cause;
    const message = 'The model is too large to save: its JSON cannot pass about 500 MB.';
    throw new DroError('TOO_LARGE', message, { cause });
  }
  if (!text?.startsWith('{"format":"dro"')) {
    throw invalidInput(`Expected a model to save; got ${describeValue(model)}.`);
  }
  await writeChunks(path, [text, '\n']);
}

/** Opens a saved model as its class, or as whichever of several classes it was saved from. */
export async function loadModel<Class extends EstimatorClass>(
  source: Source,
  classOrClasses: Class | readonly Class[],
): Promise<InstanceType<Class>> {
  const classes = [classOrClasses].flat() as (Class & Opener)[];
  if (classes.length === 0 || classes.some((one) => typeof one?.fromJSON !== 'function')) {
    throw invalidInput(
      `loadModel needs the model's class, or a list of classes; got ${describeValue(classOrClasses)}.`,
    );
  }
  return withInput(source, async (input) => {
    let saved: unknown;
    try {
      saved = JSON.parse(await readText(input));
    } catch (cause) {
      if ((cause as DroError).code === 'TOO_LARGE') throw cause;
      const message = 'This is not a saved model, or it is damaged: it is not valid JSON.';
      throw new DroError('INVALID_MODEL', message, { cause });
    }
    const type = savedType(saved);
    const found = classes.find((one) => typeOf(one) === type);
    if (found) return found.fromJSON(saved, { classes }) as InstanceType<Class>;
    throw new DroError(
      'INVALID_MODEL',
      `The saved model has type ${describeValue(type)}; expected ${classes.map(typeOf).join(' or ')}.`,
    );
  });
}
