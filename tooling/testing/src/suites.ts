import { isBackendAvailable, setBackend } from '@dro/backend';

/** A suite that needs something optional. Without it, the suite is skipped aloud, or fails in CI. */
export function describeIf(available: boolean, needs: string, name: string, suite: () => void) {
  if (available) return describe(name, suite);
  if (process.env.CI) {
    return test(name, () => {
      throw new Error(`This suite needs ${needs}, which CI must provide.`);
    });
  }
  process.stderr.write(`Skipped "${name}": it needs ${needs}.\n`);
  describe.skip(`${name} (needs ${needs})`, suite);
}

/** Runs a suite once on each back end. Compute inside its tests: the choice holds only there. */
export function describeBackends(
  name: string,
  suite: (backend) => void,
  backends = ['js', 'native'],
) {
  for (const backend of backends) {
    describeIf(
      isBackendAvailable(backend),
      `the ${backend} back end`,
      `${name} [${backend}]`,
      () => {
        beforeAll(() => setBackend(backend));
        afterAll(() => setBackend('auto'));
        suite(backend);
      },
    );
  }
}
