# LocalStack, for `npm run test:localstack`. See docs/contributor/localstack.md.
services:
  localstack:
    # Later images need an account's LOCALSTACK_AUTH_TOKEN.
    image: localstack/localstack:4.14.0
    ports:
      - "127.0.0.1:4566:4566"
    environment:
      # The functions are arm64 on AWS, but they are plain JavaScript and run on any machine.
      LAMBDA_IGNORE_ARCHITECTURE: "1"
      # The first invocation waits for the runtime's image.
      LAMBDA_RUNTIME_ENVIRONMENT_TIMEOUT: "120"
      # Presigned links name the functions' endpoint. This name is LocalStack inside their containers, and 127.0.0.1 outside.
      LAMBDA_DOCKER_FLAGS: -e AWS_ENDPOINT_URL=http://localhost.localstack.cloud:4566
      DISABLE_EVENTS: "1"
    volumes:
      # LocalStack runs each function in a container of its own.
      - /var/run/docker.sock:/var/run/docker.sock
