import { Component, type ReactNode, Suspense } from "react";

interface GuardProps {
  readonly children: ReactNode;
  /** Shown while a part that loads on demand is on its way. */
  readonly loading?: ReactNode;
  /** A new value makes a failed part try again. */
  readonly retryOn?: unknown;
}

/** Keeps a part that fails, or fails to load, from taking the notebook down with it. */
export class Guard extends Component<GuardProps, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }

  override componentDidUpdate(previous: GuardProps): void {
    if (this.state.failure !== undefined && previous.retryOn !== this.props.retryOn)
      this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined)
      return <Suspense fallback={this.props.loading}>{this.props.children}</Suspense>;
    return (
      <p className="guard" role="alert">
        This could not be shown: {failure}
      </p>
    );
  }
}
