/** The directives of compiler output. None of them bears on timing. */
import type { Token, Tokens } from '../../source/tokens';
import type { Mode } from '../target';
import { outsideBlock } from './gpu';

/** Directives that open a block of something other than assembly, with those that close them. */
const BLOCKS: ReadonlyMap<string, string> = new Map(
  ['amdgpu_metadata', 'amdgpu_pal_metadata', 'amd_amdgpu_hsa_metadata', 'amd_kernel_code_t'].map(
    (name) => [`.${name}`, `.end_${name}`],
  ),
);
const INERT =
  /^\.(?:amdhsa_\w+|end_amdhsa_kernel|amdgcn_target|amdgpu_(?:lds|hsa_kernel)|amd_amdgpu_(?:isa|pal_metadata)|hsa_code_object_(?:version|isa))$/;
/** With these, compilers sum up the registers that a kernel and its callees use. */
const RESOURCE_FUNCTION = /\b(?:max|or|extrasgprs|totalnumvgprs|alignto|occupancy)\s*\(/;

export function readDirective(token: Token, tokens: Tokens, mode: Mode): Mode | undefined {
  const name = token.text.toLowerCase();
  const end = BLOCKS.get(name);
  if (end !== undefined) return `${mode} ${end}`;
  return INERT.test(name) || (name === '.set' && RESOURCE_FUNCTION.test(tokens.rest()))
    ? mode
    : undefined;
}

export function skipLine(text: string, mode: Mode): Mode | undefined {
  const space = mode.indexOf(' ');
  if (space < 0) return undefined;
  return text.trimStart().startsWith(mode.slice(space + 1)) ? outsideBlock(mode) : mode;
}
