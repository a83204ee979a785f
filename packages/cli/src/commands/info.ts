import { backendInfo, type BackendName, withBackend } from '@dro/backend';
import { messageOf } from '@dro/backend/internal';
import { textTable } from '../format.ts';
import type { Outcome } from '../program/context.ts';

function probe(name: BackendName): { name: string; available: boolean; detail: string } {
  try {
    const { device, threads, simd } = withBackend(name, backendInfo);
    const where = name === 'gpu' && device === 'cpu' ? 'no GPU, so on the cpu' : `on the ${device}`;
    return { name, available: true, detail: `${where}; threads: ${threads}; vectors: ${simd}` };
  } catch (error) {
    return { name, available: false, detail: messageOf(error) };
  }
}

/** `dro info`. */
export async function run(): Promise<Outcome> {
  // Loading TensorFlow to look for a GPU would otherwise print its banner.
  process.env.TF_ENABLE_ONEDNN_OPTS ??= '0';
  const info = backendInfo();
  const backends = (['native', 'js', 'gpu'] as const).map(probe);
  const rows = backends.map(({ name, available, detail }) => [
    name,
    available ? 'found' : 'missing',
    detail,
  ]);
  return {
    json: { ...info, backends },
    text: `In use: ${info.name} (${info.reason}).\n\n${textTable(['Back end', 'State', ''], rows)}`,
  };
}
