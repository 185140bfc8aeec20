import { html, type Markup, type Page, type Tag, type TagContext, type TagDefinition, XdoError } from '@xdo/core';
import { endingOf, isFromRequest, namedFile, stemOf } from '@xdo/plugin-tags/named-file';
import { encode } from './encode.ts';
import type { ImageFormat, ImageSettings } from './options.ts';
import { NAME, type SourceImage, sharpVersion, sourceImage } from './source.ts';

const STATE = `${NAME} page`;
const IS_IMAGE = /\.(?:jpe?g|jfif|png|webp|avif|tiff?|gif|svg)$/i;

/** What WebP can hold. A screenshot of a whole page may be taller. */
const LONGEST_SIDE = 16_383;

export const stateOf = (page: Page): { count: number; isInPicture: boolean } =>
  page.state(STATE, () => ({ count: 0, isInPicture: false }));

function pixels(tag: Tag, name: string): number | undefined {
  const value = isFromRequest(tag, name) ? undefined : /^\s*(\d+)(?:px)?\s*$/.exec(tag.attributes[name] ?? '')?.[1];
  return Number(value) || undefined;
}

/** So that the browser keeps room for the image. Gives the width at which the author shows it, if that is known. */
function setSize(tag: Tag, { width, height }: SourceImage, fullWidth: number): number | undefined {
  const shown = pixels(tag, 'width');
  const shownHeight = pixels(tag, 'height');
  const [hasWidth, hasHeight] = ['width', 'height'].map((name) => tag.attributes[name] !== undefined);
  const scaled = (length: number): string => String(Math.max(Math.round(length), 1));
  if (!hasWidth && (!hasHeight || shownHeight))
    tag.setAttribute('width', scaled(shownHeight ? (shownHeight * width) / height : fullWidth));
  if (!hasHeight && (!hasWidth || shown)) tag.setAttribute('height', scaled(((shown ?? fullWidth) * height) / width));
  return shown ?? (shownHeight && pixels(tag, 'width'));
}

function responsive(tag: Tag, source: SourceImage, options: ImageSettings, context: TagContext): Markup {
  const { page } = context;
  const { quality, formats } = options;
  const from = Math.min(
    source.width,
    options.widths.at(-1) as number,
    Math.floor((LONGEST_SIDE * source.width) / source.height) || 1,
  );
  const shown = setSize(tag, source, from);
  // A screen has up to three pixels for each that the page counts.
  const all = [...options.widths.filter((width) => width < from), from];
  const widths = all.filter((_, index) => (all[index - 1] ?? 0) < (shown ?? Infinity) * 3);
  const { files } = page;
  const urlOf = (format: ImageFormat, width: number): string =>
    context.emit({
      name: `${stemOf(source.path)}-${width}.${format === 'jpeg' ? 'jpg' : format}`,
      key: [NAME, sharpVersion(), source.hash, width, from, format, quality ?? 0],
      make: () => encode(source, { width, from, format, quality }, files),
    });
  const srcsetOf = (format: ImageFormat): string =>
    widths.map((width) => `${urlOf(format, width)} ${width}w`).join(', ');

  const last = formats.at(-1) as ImageFormat;
  tag.setAttribute('src', urlOf(last, widths.at(-1) as number));
  if (tag.attributes.srcset !== undefined) return tag.rebuild();
  tag.setAttribute('srcset', srcsetOf(last));
  if (tag.attributes.sizes === undefined)
    tag.setAttribute('sizes', `(max-width: ${shown ?? from}px) 100vw, ${shown ?? from}px`);
  const sources = formats
    .slice(0, -1)
    .map((format) => html`<source type="image/${format}" srcset="${srcsetOf(format)}" sizes="${tag.value('sizes')}">`);
  return sources.length === 0 || stateOf(page).isInPicture
    ? html`${sources}${tag.rebuild()}`
    : html`<picture>${sources}${tag.rebuild()}</picture>`;
}

/** A drawing or an animation stays as it is. One that is private is published under a made name. */
function asItIs(tag: Tag, source: SourceImage, context: TagContext): Markup {
  const { path, hash } = source;
  const { files } = context.page;
  if (source.width > 0) setSize(tag, source, source.width);
  const fragment = /#.*/s.exec(tag.attributes.src ?? '')?.[0] ?? '';
  if (!files.isPublic(path))
    tag.setAttribute(
      'src',
      context.emit({ name: stemOf(path) + endingOf(path), key: [NAME, hash], make: () => files.readBytes(path) }) +
        fragment,
    );
  return tag.rebuild();
}

export function img(options: ImageSettings): TagDefinition {
  async function change(tag: Tag, path: string, isFirst: boolean, context: TagContext): Promise<Markup> {
    const source = await sourceImage(path, context.page.files);
    if (!source.isPhoto) return asItIs(tag, source, context);
    if (source.width * source.height > options.maxPixels) {
      const limit = `${options.maxPixels.toLocaleString('en')} (the option "maxPixels" of the images plugin)`;
      throw new XdoError(
        `The image "${path.slice(1)}" is ${source.width} by ${source.height}, which is more pixels than the limit of ${limit}.`,
        { code: 'limit' },
      );
    }
    if (!isFirst && tag.attributes.loading === undefined) tag.setAttribute('loading', 'lazy');
    return responsive(tag, source, options, context);
  }

  return {
    description:
      'An image of the site gets its size, and smaller copies for smaller screens. xdo-keep leaves it alone.',
    isHtml: true,
    render(tag, context) {
      const isFirst = stateOf(context.page).count++ === 0;
      const path = namedFile(tag, 'src', context.page);
      return path !== undefined && IS_IMAGE.test(path) ? change(tag, path, isFirst, context) : context.renderHidden();
    },
  };
}
