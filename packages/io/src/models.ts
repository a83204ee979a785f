// Models as files: the JSON of their saved form.
import { DroError, type EstimatorClass, type SavedModel } from '@dro/backend';
import { describeValue, invalidInput, savedType, typeOf } from '@dro/backend/internal';
import { readText } from './files/encoding.ts';
import { type Source, withInput } from './files/source.ts';
import { writeChunks } from './files/write-file.ts';

/** A model class that can open its saved form. */
export type ModelClass<Model = unknown> = EstimatorClass<Model>;

interface Opener {
  fromJSON(saved: unknown, options: { classes: readonly ModelClass[] }): unknown;
}

/** Saves a model as JSON, gzipped if the path ends in `.gz`. */
export async function saveModel(path: string, model: { toJSON(): SavedModel }): Promise<void> {
  const saved = typeof model?.toJSON === 'function' ? model.toJSON() : undefined;
  if (saved?.format !== 'dro') {
    throw invalidInput(`Expected a model to save; got ${describeValue(model)}.`);
  }
  await writeChunks(path, [JSON.stringify(saved), '\n']);
}

/** Opens a saved model as its class, or as whichever of several classes it was saved from. */
export async function loadModel<Class extends ModelClass>(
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
