const LONGEST_SIDE_PX = 1600;
const JPEG_QUALITY = 0.8;

/** The picture as an upright JPEG of a few hundred kilobytes, without the camera's metadata. */
export async function shrunk(picture: Blob): Promise<ArrayBuffer> {
  const bitmap = await createImageBitmap(picture);
  const scale = Math.min(1, LONGEST_SIDE_PX / Math.max(bitmap.width, bitmap.height));
  const canvas = document.createElement("canvas");
  canvas.width = Math.max(1, Math.round(bitmap.width * scale));
  canvas.height = Math.max(1, Math.round(bitmap.height * scale));
  canvas.getContext("2d")?.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  bitmap.close();
  const jpeg = await new Promise<Blob | null>((resolve) =>
    canvas.toBlob(resolve, "image/jpeg", JPEG_QUALITY),
  );
  if (!jpeg) throw new Error("The browser could not encode the photo");
  return jpeg.arrayBuffer();
}
