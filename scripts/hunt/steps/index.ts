import { conversationSteps } from './conversation';
import { hornSteps } from './horn';
import type { StepKind } from './kind';
import { modelCheckerSteps } from './model-checker';
import { optimizationSteps } from './optimization';
import { proverSteps } from './prover';
import { replaySteps } from './replay';
import { textSteps } from './text';

export const stepKinds: Record<string, StepKind> = {
  ...proverSteps,
  ...modelCheckerSteps,
  ...optimizationSteps,
  ...hornSteps,
  ...textSteps,
  ...conversationSteps,
  ...replaySteps,
};
