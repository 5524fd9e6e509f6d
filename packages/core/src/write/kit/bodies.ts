import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Api } from '../../base/ir/api.ts';
import { mapContents, withMediaTypeParameters, withTypedXml } from '../../base/ir/media-types.ts';
import type { OptionValues } from './options.ts';

interface Adapted {
  readonly api: Api;
  readonly diagnostics: readonly Diagnostic[];
}

/** The API with its bodies in the form that a target's options ask for. */
export function bodiesAsAsked(described: Api, { mediaTypeParameters, xml }: OptionValues): Adapted {
  const api = xml === 'typed' ? withTypedXml(described) : withoutXml(described);
  return mediaTypeParameters === true
    ? { api: withMediaTypeParameters(api), diagnostics: [] }
    : withOneOfEachMediaType(api);
}

function withoutXml(api: Api): Api {
  return mapContents(api, (contents) =>
    contents.some(({ xml }) => xml)
      ? contents.map(({ xml: _xml, ...content }) => content)
      : contents,
  );
}

/** A target that knows of no parameters may key bodies by `mediaType`. */
function withOneOfEachMediaType(api: Api): Adapted {
  const diagnostics: Diagnostic[] = [];
  const firsts = mapContents(api, (contents) => {
    const kept = contents.filter((content) => {
      const { mediaType, fullMediaType = mediaType, place } = content;
      if (contents.find((other) => other.mediaType === mediaType) === content) return true;
      const message = `"${fullMediaType}" is left out, since an earlier body has the same media type but for its parameters.`;
      diagnostics.push(diagnostic('duplicate-media-type', message, place));
      return false;
    });
    return kept.length === contents.length ? contents : kept;
  });
  return { api: firsts, diagnostics };
}
