// The types and errors for schemas that implement the Standard Schema specification.
import { invalidArgument } from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import { reasonOf } from '../support/text.js'
import type { Issue } from './shape.js'

/**
 * A schema of valibot, ArkType, Effect or any other library that implements Standard Schema and
 * Standard JSON Schema.
 *
 * @category Types
 */
export interface StandardSchema<Input = unknown, Output = Input> {
  /** The part that the standard defines. */
  readonly '~standard': {
    readonly vendor: string
    /** Validates an input. It must not be asynchronous. */
    readonly validate: (value: unknown) => unknown
    readonly jsonSchema: {
      /** Gives the structure, the defaults and the descriptions. */
      readonly input: (options: { readonly target: 'draft-2020-12' }) => unknown
    }
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
  }
}

/**
 * A schema of zod 3.24 or later, `zod/mini` included. It needs no JSON Schema.
 *
 * @category Types
 */
export interface ZodSchema<Input = unknown, Output = Input> {
  /** The part that Standard Schema defines. */
  readonly '~standard': Omit<StandardSchema<Input, Output>['~standard'], 'jsonSchema'>
  /** Validates an input. */
  readonly safeParse: (value: unknown) => unknown
}

export const asynchronous = (usage: string): TreeError =>
  invalidArgument(
    usage,
    'the schema validates asynchronously. Take that check out of the schema, and run it on the value afterwards.',
  )

/** @internal */
export const thrownIssue = (error: unknown): Issue => ({
  path: [],
  message: `the schema threw: ${reasonOf(error)}`,
  cause: 'threw',
})
