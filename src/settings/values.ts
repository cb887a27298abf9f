import { z } from 'zod';

// The forms that a setting's value can take. `config.ts` names the settings.

export const guid = z.string().uuid('must be a GUID').toLowerCase();
export const address = z
  .string()
  .refine((value) => /^https?:\/\//i.test(value) && URL.canParse(value), 'must be a web address');
export const baseAddress = address.transform((value) => value.replace(/(?<!\/)\/+$/, ''));
export const httpsAddress = z
  .string()
  .refine((value) => /^https:\/\//i.test(value) && URL.canParse(value), 'must start with https://');
export const wholeNumber = (min: number, max: number): z.ZodNumber => {
  const message = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ message }).int(message).min(min, message).max(max, message);
};
export const commaList = <Item extends z.ZodTypeAny>(
  item: Item,
): z.ZodType<z.output<Item>[], z.ZodTypeDef, string | undefined> =>
  z
    .string()
    .default('')
    .transform((value) => value.split(/[\s,;]+/).filter(Boolean))
    .pipe(z.array(item));

/** Tokens go to it, so only this machine may be reached without TLS. */
export const serviceAddress = z
  .string()
  .refine(
    (value) => /^(?:https:\/\/|http:\/\/127\.0\.0\.1[:/])/i.test(value) && URL.parse(value)?.username === '',
    'must give addresses that start with https://',
  )
  .transform((value) => new URL(value).origin);

export const environmentList = z
  .string()
  .default('')
  .transform((value) =>
    value
      .split(/[,;\n]/)
      .filter((entry) => entry.trim() !== '')
      .map((entry) => entry.split('=').map((part) => part.trim()))
      .map(([name, url = '']) => ({ name, url })),
  )
  .pipe(
    z
      .array(
        z.object({
          name: z
            .string()
            .regex(
              /^[\p{L}\p{N}][\p{L}\p{N} .-]{0,39}$/u,
              'must be a list such as Test=https://contoso.crm.dynamics.com',
            )
            .refine(
              (name) => !/^(?:package(?: only)?|catalog)$/i.test(name),
              'must not use the names package and catalog',
            ),
          url: serviceAddress,
        }),
      )
      .max(20, 'must list at most 20 environments')
      .refine(
        (list) =>
          new Set(list.flatMap(({ name, url }) => [name.toLowerCase(), url])).size === list.length * 2,
        'must not repeat a name or an address',
      ),
  );
