// An agent uses a few operations of a large description. Building the objects of all the others would hold up the
// server and fill its heap, so definitions cross from the reader compressed, and each is built when it is first read.
import { deserialize, serialize } from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Api, Operation } from '../authoring/openapi/reading.js';
import type { Json } from '../base/path.js';

type Packed<Part> = Omit<Part, 'definition'> & { start: number; end: number };

export interface PackedApi extends Omit<Api, 'operations' | 'components'> {
  operations: Packed<Operation>[];
  components: [reference: string, Packed<{ uses: string[] }>][];
  definitions: Uint8Array;
}

export function packApi({ operations, components, ...rest }: Api): PackedApi {
  const pieces: Buffer[] = [];
  let end = 0;
  const pack = <Part extends { definition: Json }>({ definition, ...part }: Part): Packed<Part> => {
    // Copied, since each result of zlib holds on to a block of 16 KB.
    const [start, piece] = [end, Buffer.from(deflateRawSync(serialize(definition)))];
    pieces.push(piece);
    end += piece.length;
    return { ...part, start, end };
  };
  return {
    ...rest,
    operations: operations.map(pack),
    components: Array.from(components, ([reference, component]) => [reference, pack(component)]),
    definitions: Buffer.concat(pieces),
  };
}

export function unpackApi({ operations, components, definitions, ...rest }: PackedApi): Api {
  const unpack = <Part extends { start: number; end: number }>({
    start,
    end,
    ...part
  }: Part): Omit<Part, 'start' | 'end'> & { definition: Json } => {
    let built: Json | undefined;
    return {
      ...part,
      get definition() {
        return (built ??= deserialize(inflateRawSync(definitions.subarray(start, end))) as Json);
      },
    };
  };
  return {
    ...rest,
    operations: operations.map(unpack),
    components: new Map(components.map(([reference, component]) => [reference, unpack(component)])),
  };
}
