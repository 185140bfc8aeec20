import sharp from 'sharp';

/** Red on its left half and blue on its right, as it is stored. */
export function photo(width, height, { format = 'jpeg', orientation } = {}) {
  const drawing = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}"><rect width="100%" height="100%" fill="blue"/><rect width="50%" height="100%" fill="red"/></svg>`;
  const image = sharp(Buffer.from(drawing)).toFormat(format);
  return (
    orientation ? image.withMetadata({ orientation }).withExifMerge({ IFD0: { Artist: 'Secret' } }) : image
  ).toBuffer();
}

/** With each hash as `#`. */
export const unhashed = (text) => text.replace(/-[\da-v]{12}(?=\.\w)/g, '-#');
